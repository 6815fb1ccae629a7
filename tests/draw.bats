#!/usr/bin/env bats
# hf-svg: what the pictures show.
load common
load fills
load paper

@test "the bare pattern has the agreed colours, and opacity for the angle" {
    hf-solve samples/right-angle.hf | hf-svg --view pattern > valley.svg
    grep 'stroke="#0000ff" opacity="0.5"' valley.svg
    [ "$(grep -c '<line.*stroke="#000000"' valley.svg)" = 6 ]
    run -1 grep -e '<path' -e '<text' -e '<circle' -e '<rect' valley.svg
    hf-solve samples/diagonal.hf > half.hf
    hf-svg --view pattern half.hf | grep 'stroke="#ff00ff" opacity="1"'
    sed 's/U 180/M -180/' half.hf | hf-svg --view pattern | grep 'stroke="#ff0000" opacity="1"'
}

@test "the pattern is drawn with y up" {
    hf-solve samples/diagonal.hf | hf-svg --view pattern |
        awk -F '"' '/#ff00ff/ { rises = ($6 - $2) * ($8 - $4) < 0 } END { exit !rises }'
}

@test "--size is the length of the paper, in any unit" {
    for size in 254mm 25.4cm 10in 720pt; do
        near 254 "$(hf-svg --view pattern --size $size samples/diagonal.hf | awk -F '"' '
            /^<svg/ && $4 ~ /mm$/ { split($8, box, " "); scale = $4 / box[3] }
            /^<line/ && !n++ { print ($6 - $2) * scale }')" 0.02
    done
    run -2 hf-svg --size 10 samples/diagonal.hf
}

@test "--dashed tells mountains from valleys without colour" {
    hf-solve --foldable samples/hexagon.hf | hf-svg --view pattern --dashed > dashed.svg
    [ "$(grep -o 'stroke="[^"]*"' dashed.svg | sort -u)" = 'stroke="#000000"' ]
    [ "$(grep -o 'dasharray="[^"]*"' dashed.svg | sort -u | wc -l)" = 2 ]
}

@test "a layered form shows the side that is on top, from the front and the back" {
    # The right third of a strip is turned over onto the middle.
    printf '%s\n' '0 0 0 0' '2 0 2 0' '3 0 1 0' '3 2 1 2' '2 2 2 2' '0 2 0 2' | hf-solve |
        sed 's/U 180/V 180/' | hf-layer > flap.hf
    hf-svg --view folded flap.hf > front.svg
    [ "$(shown 0.2 0.4 front.svg) $(shown 0.8 0.4 front.svg)" = 'front back' ]
    hf-svg --view folded --back flap.hf > back.svg
    [ "$(shown 0.2 0.4 back.svg) $(shown 0.8 0.4 back.svg)" = 'back back' ]
}

@test "flaps that overlap in a circle each hide one end of the next" {
    { box_flaps && printf 'layer %s\n' {2,3,4,5}' 1 1' '2 3 -1' '3 4 -1' '4 5 -1' '5 2 -1'; } |
        hf-validate | hf-svg --view folded > box.svg
    [ "$(shown 0.9 0.25 box.svg) $(shown 0.1 0.25 box.svg)" = 'border back' ]
    [ "$(shown 0.75 0.9 box.svg) $(shown 0.75 0.1 box.svg)" = 'border back' ]
    [ "$(shown 0.1 0.75 box.svg) $(shown 0.9 0.75 box.svg)" = 'border back' ]
    [ "$(shown 0.25 0.1 box.svg) $(shown 0.25 0.9 box.svg)" = 'border back' ]
    [ "$(shown 0.5 0.4 box.svg)" = front ]
}

@test "in 3D the nearer face hides the farther, and its edge too" {
    # A floor of 2 by 2, a wall, and a roof over the floor's right half.
    awk 'BEGIN { split("0 2 3 4", x); split("0 2 2 1", u); split("0 0 1 1", z)
        for (i = 1; i <= 4; i++) print x[i], 0, u[i], 0, z[i]
        for (i = 4; i >= 1; i--) print x[i], 2, u[i], 2, z[i] }' | hf-solve > shed.hf
    hf-svg --view folded --azimuth 0 --elevation 90 shed.hf > above.svg
    [ "$(shown 0.5 0.4 above.svg)" = border ]
    [ "$(shown 0.2 0.4 above.svg)" != "$(shown 0.8 0.4 above.svg)" ]
    hf-svg --view folded --azimuth 0 --elevation -90 shed.hf > below.svg
    [[ $(shown 0.5 0.4 below.svg) == \#* ]]
    [ "$(shown 0.2 0.4 below.svg)" = "$(shown 0.8 0.4 below.svg)" ]
}

@test "the legend names what is there, and points to --foldable only for unassigned creases" {
    hf-svg samples/hexagon.hf | grep '>open region<'
    hf-solve samples/hexagon.hf | hf-svg | grep -- --foldable
    hf-solve --foldable samples/hexagon.hf | hf-svg > done.svg
    run -1 grep -e --foldable -e 'open region' done.svg
}

@test "labels number every vertex, and each listed step is drawn on both views" {
    hf-svg --labels --view pattern samples/hexagon.hf > labels.svg
    [ "$(sed -n 's/^<text[^>]*>\([0-9]*\)<.*/\1/p' labels.svg | sort | xargs)" = '1 2 3 4 5 6' ]
    [ "$(hf-bend samples/hexagon.hf | hf-svg | grep -c '<title>[0-9]*: bend')" = 24 ]
}

@test "names stay text, and several sheets make a captioned grid" {
    command -v xmllint || skip 'needs xmllint'
    { echo 'sheet <b> & "c" ]]>' && square '0 0' '1 0' '1 1' '1 0' && cat samples/crown.hf; } |
        hf-svg > grid.svg
    [ "$(xmllint --xpath 'string((//*[@class="caption"])[1])' grid.svg)" = '<b> & "c" ]]>' ]
    [ "$(xmllint --xpath 'count(//*[@class="sheet"])' grid.svg)" = 2 ]
}

@test "seeded problems, open, solved or invalid, are drawn with finite numbers" {
    problems 5 60 rough > rough.hf
    problems 6 60 | hf-solve | cat - rough.hf | hf-svg --labels > all.svg
    [ "$(grep -c 'class="sheet"' all.svg)" = 120 ]
    run -1 grep -wi -e nan -e inf all.svg
}

@test "--sheet draws one of several" {
    hf-svg --sheet 2 samples/{diagonal,crown,map}.hf | cmp - <(hf-svg samples/crown.hf)
    run -2 --separate-stderr hf-svg --sheet 2 samples/crown.hf
    [ -z "$output" ]
}

@test "hidden-surface removal agrees with a plain scan, on seeded fills" {
    [ "$(problems 7 40 | hf-solve | hidden)" -gt 500 ]
    [ "$(hf-solve --foldable samples/{hexagon,waterbomb,horseshoe}.hf | hidden)" -gt 200 ]
}

@test "the box tree finds what a scan finds, and the clipper leaves the right area" {
    [ "$(boxes)" -gt 200 ]
}
