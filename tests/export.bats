#!/usr/bin/env bats
# hf-export writes what other programs expect, and hf-import reads it back.
load common
load patterns

@test "FOLD holds the pattern, then the folded form" {
    hf-solve samples/right-angle.hf | hf-export | tr -d ' \n' > out.fold
    grep -F '"frame_classes":["creasePattern"]' out.fold
    grep -F '"edges_assignment":["B","B","B","B","B","B","V"],"edges_foldAngle":[0,0,0,0,0,0,90]' out.fold
    grep -F '"faces_vertices":[[0,1,4,5],[1,2,3,4]],"file_frames":[{"frame_classes":["foldedForm"]' out.fold
    grep -F '[[0,0,0],[1,0,0],[1,0,1],[1,1,1],[1,1,0],[0,1,0]]' out.fold
}

@test "--view leaves one frame, and the folded one has the faceOrders" {
    hf-solve samples/diagonal.hf | sed 's/U 180/V 180/' | hf-layer > half.hf
    hf-export --view folded half.hf | tr -d ' \n' | grep -F '"faceOrders":[[0,1,1]]' > folded.fold
    run -1 grep -e file_frames -e creasePattern folded.fold
    hf-export --view pattern half.hf > pattern.fold
    run -1 grep -e file_frames -e faceOrders pattern.fold
}

@test "creases survive each round trip that can hold them" {
    for sample in hexagon horseshoe waterbomb; do
        hf-solve --foldable samples/$sample.hf > fill.hf
        for format in fold cp; do
            hf-export --format $format fill.hf | hf-import | folds | diff - <(folds fill.hf)
        done
        hf-export fill.hf | hf-import | grep '^layer' | diff - <(grep '^layer' fill.hf)
    done
    hf-solve samples/crown.hf > fill.hf
    for format in fold obj; do
        hf-export --format $format fill.hf | hf-import | folds | diff - <(folds fill.hf)
    done
}

@test "seeded fills in 2D and 3D come back through FOLD with their faces" {
    problems 21 80 | hf-solve > fills.hf
    awk '$1 == "sheet" { close(file); file = "fill-" ++n ".hf" } { print > file }' fills.hf
    for fill in fill-*.hf; do
        wanted=$(shape "$fill")
        [[ $wanted != [23]D* ]] || [[ $(hf-export "$fill" | hf-import | shape) == *" ${wanted#* }" ]]
    done
}

@test "an open region comes back open through FOLD and OBJ" {
    hf-import samples/unfinished.cp > holed.hf
    for format in fold obj; do
        [ "$(hf-export --format $format holed.hf 2> notes | hf-import | shape)" = '2D 10 1' ]
        grep '1 region is still open' notes
    done
}

@test ".cp says what it loses" {
    hf-solve samples/diagonal.hf | hf-export --format cp 2> notes | grep -x '3 0 0 1 1'
    grep 'neither M nor V, written as valleys' notes
    hf-solve samples/right-angle.hf | hf-export --format cp 2> notes
    grep 'no angles' notes
}

@test "OBJ has the paper as texture coordinates" {
    hf-solve samples/right-angle.hf | hf-export --format obj > out.obj
    [ "$(grep '^v ' out.obj | sed -n 3p), $(grep '^vt' out.obj | sed -n 3p)" = 'v 1 0 1, vt 2 0' ]
    grep -x 'f 2/2 3/3 4/4 5/5' out.obj
}

@test "STL's triangles have the paper's area, on faces that are not convex too" {
    near 9 "$(hf-solve samples/horseshoe.hf | hf-export --format stl | awk '
        $1 == "facet" { up = $5; n = 0 } $1 == "vertex" { x[++n] = $2; y[n] = $3 }
        $1 == "endloop" { area += up * ((x[2] - x[1]) * (y[3] - y[1]) - (x[3] - x[1]) * (y[2] - y[1])) }
        END { print area / 2 }')"
}

@test "names stay text in JSON" {
    sed 's/^sheet.*/sheet "a\\b" é/' samples/diagonal.hf | hf-solve | hf-export > out.fold
    grep -F '"file_title": "\"a\\b\" é"' out.fold
    hf-import out.fold | grep -xF 'sheet "a\b" é'
}

@test "a file holds one sheet, and an invalid one is not written" {
    hf-solve samples/{diagonal,crown}.hf > two.hf
    run -2 --separate-stderr hf-export two.hf
    [ -z "$output" ]
    hf-export --sheet 2 two.hf | grep '"file_title": "crown"'
    run -2 hf-export --sheet 3 two.hf
    run -1 --separate-stderr hf-export samples/stretched.hf
    [ -z "$output" ]
}
