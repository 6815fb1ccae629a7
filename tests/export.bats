#!/usr/bin/env bats
# hf-export writes what other programs expect, and hf-import reads it back.
load common
load patterns

# creases: those of a .cp file, whichever way round and in whatever order they are written.
creases() {
    awk '$1 > 1 { a = $2 " " $3; b = $4 " " $5; print $1, (a < b ? a " " b : b " " a) }' | LC_ALL=C sort
}

# stl_area: the area of an STL file's shadow, with each triangle wound as its normal says.
stl_area() {
    awk '$1 == "facet" { up = $5; n = 0 } $1 == "vertex" { x[++n] = $2; y[n] = $3 }
        $1 == "endloop" { area += up * ((x[2] - x[1]) * (y[3] - y[1]) - (x[3] - x[1]) * (y[2] - y[1])) }
        END { print area / 2 }'
}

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
        hf-export fill.hf | hf-import | folds | same - <(folds fill.hf)
        sed '/^sheet/a\
ydown' fill.hf | hf-export --format cp | hf-import | folds | same - <(folds fill.hf)
    done
    hf-solve samples/crown.hf > fill.hf
    for format in fold obj; do
        hf-export --format $format fill.hf | hf-import | folds | same - <(folds fill.hf)
    done
}

@test "seeded fills in 2D and 3D come back through FOLD with their folds" {
    problems 21 50 | hf-solve > fills.hf
    awk '$1 == "sheet" { close(file); file = "fill-" ++n ".hf" } { print > file }
        $1 == "vertex" && NF > 6 { print file > "high" }' fills.hf
    xargs rm -f < high
    for fill in fill-*.hf; do hf-export "$fill" > "$fill.fold" 2> /dev/null; done
    hf-import fill-*.fold > back.hf
    cat fill-*.hf > wanted.hf
    [ "$(records sheet back.hf) $(records open back.hf)" = "$(records sheet wanted.hf) 0" ]
    [ "$(grep -c '^crease.* [MVU] ' back.hf)" = "$(grep -c '^crease.* [MVU] ' wanted.hf)" ]
}

@test "FOLD splits faces with a straight or a reflex corner, and no others" {
    printf '%s\n' '0 0 0 0' '1 0 1 0' '2 0 2 0' '0 2 0 2' | hf-solve | hf-export | tr -d ' \n' |
        grep -F '[3,0],[1,3]],"edges_assignment":["B","B","B","B","F"]'
    printf '%s\n' '0 0 0 0' '6 -1 6 -1' '5 0 5 0' '6 1 6 1' | hf-solve | hf-export | tr -d ' \n' |
        grep -F '[3,0],[0,2]],"edges_assignment":["B","B","B","B","F"]'
    hf-solve samples/right-angle.hf | hf-export > whole.fold
    run -1 grep '"F"' whole.fold
}

@test "the parts of split faces are ordered where they overlap" {
    # A book whose pages each have a straight corner, so are two parts at least.
    printf '%s\n' '0 0 0 0' '2 0 2 0' '4 0 0 0' '4 1 0 1' '4 2 0 2' '2 2 2 2' '0 2 0 2' '0 1 0 1' |
        hf-solve | sed 's/U 180/V 180/' | hf-layer | hf-export | hf-import | hf-validate > back.hf
    [ "$(records face back.hf)" -ge 4 ]
    [ "$(records layer back.hf)" -ge 2 ]
    [ "$(records layer back.hf)" -lt "$(($(records face back.hf) ** 2 / 4))" ]
}

# A 4 by 2 card as an editor with y down has it: a right-angled valley cuts off its top left corner.
card() {
    printf '%s\n' ydown '0 0 0.5 0.5 0.7071067811865476' '1 0 1 0 0' '4 0 4 0 0' '4 2 4 2 0' \
        '0 2 0 2 0' '0 1 0 1 0' | hf-solve
}

@test "a sheet with y down returns to its editor upright, and is the same model elsewhere" {
    card > card.hf
    hf-export --format cp card.hf | grep -Ex '3 (1 0 0 1|0 1 1 0)'
    hf-export card.hf | tr -d ' \n' > card.fold
    grep -F '"vertices_coords":[[0,0],[1,0],[4,0],[4,2],[0,2],[0,1]]' card.fold
    grep -F '"vertices_coords":[[0.5,0.5,-0.7071067811865476]' card.fold
    grep -E '\[(0,5,1|5,1,0|1,0,5)\]' card.fold
    hf-import card.fold > back.hf
    grep -x ydown back.hf
    diff <(grep '^vertex' back.hf | sort) <(grep '^vertex' card.hf | sort)
    diff <(folds back.hf) <(folds card.hf)
    hf-export --format obj card.hf > card.obj
    [ "$(grep -m 1 '^v ' card.obj), $(grep -m 1 '^vt' card.obj)" = 'v 0.5 -0.5 0.7071067811865476, vt 0 2' ]
    grep -Ex 'f (1/1 6/6 2/2|6/6 2/2 1/1|2/2 1/1 6/6)' card.obj
    # The raised corner's front looks right and toward the reader: +x and -y.
    hf-export --format stl card.hf | grep -E '^facet normal 0\.70[0-9]* -0\.70'
    near 7.5 "$(hf-export --format stl card.hf | stl_area)"
}

@test "a sheet with y up is turned over for .cp, which has y down" {
    card | grep -v ydown | hf-export --format cp | grep -Ex '3 (1 2 0 1|0 1 1 2)'
}

@test "a draft keeps its drawn lines through .cp and FOLD" {
    { border 8 && printf '%s\n' '2 0 4 3 4' '3 3 4 4 6' '3 8 2 6 3'; } > draft.cp
    hf-import draft.cp > draft.hf
    hf-export --format cp draft.hf | creases | diff - <(creases < draft.cp)
    hf-export draft.hf | hf-import | hf-export --format cp | creases | diff - <(creases < draft.cp)
    hf-export --format obj draft.hf 2>&1 > /dev/null | grep 'without the 3 lines'
}

@test "the guessed form of a draft does not overrule its lines when it is read back" {
    grid 4 | grep -v ' 2 1 2 2$' > draft.cp
    hf-import draft.cp > draft.hf
    hf-export draft.hf | tee draft.fold | hf-import > back.hf
    # Oriedita refuses such a key in a later frame.
    [ "$(sed -n '/file_frames/q; /"hf:/p' draft.fold)" = "$(grep '"hf:' draft.fold)" ]
    grep -x draft back.hf
    hf-export --format cp back.hf | creases | diff - <(creases < draft.cp)
}

# polylines: each of a DXF file's on one line: its layer, 1 if closed, and its corners.
polylines() {
    awk 'NR % 2 { code = $1; next } code == 0 { entity = $1 }
        entity == "POLYLINE" && code == 8 { printf "%s", $1 }
        entity == "POLYLINE" && code == 70 { printf " %s", $1 }
        entity == "VERTEX" && code == 10 { printf " %s", $1 }
        entity == "VERTEX" && code == 20 { printf ",%s", $1 }
        entity == "SEQEND" && code == 0 { print "" }'
}

@test "DXF has a layer for each kind, in millimetres, with y up and a closed outline" {
    card > card.hf
    hf-export --format dxf --size 10cm card.hf > card.dxf
    [ "$(polylines < card.dxf | xargs)" = 'VALLEYS 0 25,50 0,25 BORDER 1 0,50 100,50 100,0 0,0' ]
    [ "$(grep -A 2 INSUNITS card.dxf | xargs)" = "\$INSUNITS 70 4" ]
    hf-export --format dxf --back card.hf 2> notes | polylines | grep -x 'MOUNTAINS 0 3,2 4,1'
    grep millimetre notes
    [ "$(hf-export --format dxf --min-angle 91 card.hf | polylines | cut -d ' ' -f 1)" = BORDER ]
    run -2 hf-export --size 10cm card.hf
}

@test "FOLD warns that Oriedita takes U for border" {
    hf-solve samples/diagonal.hf | hf-export 2>&1 > /dev/null | grep 'Oriedita takes for border'
}

@test "an open region comes back open through FOLD and OBJ" {
    hf-import samples/unfinished.cp > holed.hf
    for format in fold obj; do
        [ "$(hf-export --format $format holed.hf 2> notes | hf-import | shape)" = '2D 10 1' ]
        grep '1 region is still open' notes
    done
}

@test ".cp says what it loses" {
    hf-solve samples/diagonal.hf | hf-export --format cp 2> notes | grep -x '3 0 1 1 0'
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
    near 9 "$(hf-solve samples/horseshoe.hf | hf-export --format stl | stl_area)"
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
