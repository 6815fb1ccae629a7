#!/usr/bin/env bats
# hf-svg: what the pictures show.
load common
load fills
load paper
load patterns

# ends PATTERN: the four coordinates of each line element that matches, in 400ths of the paper.
ends() {
    grep "^<line.*$1" | awk -F '"' -v zoom="${2:-25}" '{ print $2 / zoom, $4 / zoom, $6 / zoom, $8 / zoom }'
}

# A square of side 4 with a valley from (1, 0) to (0, 2).
corner() {
    printf '%s\n' "$@" '0 0 1.6 0.8' '1 0 1 0' '4 0 4 0' '4 4 4 4' '0 4 0 4' '0 2 0 2' | hf-solve |
        sed 's/U 180/V 180/' | hf-layer
}

# A strip with a valley of 90 degrees at x = 1, and one of about 5.7 at x = 2.
shallow() {
    printf '%s\n' '0 0 1 0 1' '1 0 1 0 0' '2 0 2 0 0' '3 0 2.995 0 0.0998749' '3 1 2.995 1 0.0998749' \
        '2 1 2 1 0' '1 1 1 1 0' '0 1 1 1 1' | hf-solve
}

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

@test "a sheet with y down is drawn as its editor shows it, on the pattern and folded" {
    [ "$(corner | hf-svg --view pattern | ends '"V"')" = '100 400 0 200' ]
    [ "$(corner ydown | hf-svg --view pattern | ends '"V"')" = '100 0 0 200' ]
    corner ydown | hf-svg --view folded > folded.svg
    [ "$(shown 0.25 0.8 folded.svg) $(shown 0.25 0.2 folded.svg)" = 'back front' ]
}

@test "--back mirrors the pattern and swaps mountains with valleys" {
    [ "$(corner | hf-svg --view pattern --back | ends '#ff0000')" = '300 400 400 200' ]
    corner | hf-svg --view plotter --back | grep -A 1 'id="mountains"' | grep 'M 7500,10000 L 10000,5000'
}

@test "every view of a pattern reads back with its kinds and angles" {
    hf-solve samples/crown.hf > crown.hf
    angles() { awk '$1 == "crease" && $4 != "F" { printf "%s %.6f\n", $4, $5 }' | sort; }
    for options in '' '--view pattern' '--view pattern --dashed --size 9cm' '--view plotter' --changes; do
        # shellcheck disable=SC2086 # several words
        hf-svg $options crown.hf | hf-import | angles | same - <(angles < crown.hf)
    done
}

@test "a shallow crease keeps its angle as opacity, and has ink under it that a simulator skips" {
    shallow | hf-svg --view pattern > print.svg
    grep '^<line.* opacity="0.0318' print.svg
    [ "$(sed -n '/<defs>/,/<.defs>/s/^<path.*opacity="\(0...\).*/\1/p' print.svg)" = 0.29 ]
    grep '<use .*href="#underlay-1"' print.svg
    shallow | hf-svg --view pattern --dashed | sed -n 's/^<line.*width="\([0-9]*\).*angle="\([0-9]*\).*/\2 \1/p' |
        sort -n | xargs | grep -Ex '5 12 (89|90) 21'
}

@test "--min-angle leaves shallow creases out" {
    [ "$(shallow | hf-svg --view pattern --min-angle 6 | grep -c '#0000ff')" = 1 ]
    [ "$(shallow | hf-svg --view plotter --min-angle 5 | grep -c '#0000ff')" = 2 ]
}

@test "the plotter's view has a group for each kind, with lines joined and the outline closed last" {
    grid 4 | hf-import | hf-svg --view plotter > plot.svg
    [ "$(sed -n 's/^<g.* id="\([a-z]*\)".*/\1/p' plot.svg | xargs)" = 'mountains valleys border' ]
    grep -F '<path d="M 0,0 L 10000,0 L 10000,10000 L 0,10000 Z"' plot.svg
    run -1 grep -e '<line' -e '<text' -e opacity -e dash plot.svg
    # The 24 creases are each drawn once, and no two paths of one colour end at one point.
    awk -F '"' '/data-fold-angle/ { n = split($2, p, /[ ,ML]+/)
        for (i = 4; i < n; i += 2) total += sqrt((p[i] - p[i - 2]) ^ 2 + (p[i + 1] - p[i - 1]) ^ 2)
        twice += ended[$6, p[2], p[3]]++ + ended[$6, p[n - 1], p[n]]++ }
        END { exit !(total == 24 * 2500 && !twice) }' plot.svg
    run -2 hf-svg --view plotter --dashed samples/diagonal.hf
}

@test "--facets adds yellow diagonals to faces that are not strictly convex" {
    printf '%s\n' '0 0 0 0' '1 0 1 0' '2 0 2 0' '0 2 0 2' | hf-solve > flat.hf
    [ "$(hf-svg --view pattern --facets flat.hf | ends 'stroke:gray;stroke:#ffff00')" = '200 400 0 0' ]
    [ "$(hf-svg --view pattern flat.hf | grep -c '<line')" = 4 ]
}

@test "a draft shows its drawn lines and free edges" {
    { square '0 0' '1 0' '1 1' '0 1' && printf '%s\n' 'drawn 0 0.5 0.25 0.5 M -180' 'free 2 3'; } |
        hf-svg > draft.svg
    [ "$(ends '#ff0000' 1 < draft.svg)" = '0 200 100 200' ]
    grep -A 1 '<g class="free"' draft.svg | grep -F 'M400 400L400 0'
    grep '>free edge<' draft.svg
}

@test "--changes draws only the changed stretch bold, in its crease's colour" {
    { corner && printf 'change %s\n' 'added 1 0 0.5 1' 'dropped 2 2 4 2'; } > changed.hf
    hf-svg --changes changed.hf > bold.svg
    [ "$(grep 'class="added"' bold.svg)" = '<path class="added" d="M100 400L50 300" stroke="#0000ff"/>' ]
    grep -A 1 '<g class="dropped"' bold.svg | grep -F 'M200 200L400 200'
    grep '<g class="creases".* opacity="0.3"' bold.svg
    hf-svg changed.hf | cmp - <(corner | hf-svg)
}

@test "a cut is marked on the pattern, and runs past the folded form" {
    { square '0 0' '1 0' '1 1' '0 1' && echo 'cut 1 2'; } > cut.hf
    hf-svg --view pattern cut.hf | grep -A 1 '<g class="cut"' | grep -F 'M0 10000L10000 10000'
    hf-svg --view folded cut.hf | grep -A 1 '<g class="cut"' | grep -F 'M-22 400L422 400'
    # A cut that is folded in half has both its ends in one place.
    printf '%s\n' '0 0 0 0' '1 0 1 0' '2 0 0 0' '2 1 0 1' '1 1 1 1' '0 1 0 1' 'cut 1 3' |
        sed '/^[0-9]/s/^/vertex /' | hf-svg --view folded | grep -A 1 '<g class="cut"' |
        grep -F 'M-22 400L422 400'
}

@test "each leaf of a tree has a circle as long as its flap" {
    { square '0 0' '1 0' '1 1' '0 1' && printf '%s\n' 'branch 1 2 0.25' 'branch 2 3 0.75' 'node 1 1' \
        'node 2 3' 'node 3 2'; } | hf-svg | sed -n '/class="flaps"/,/<.g>/s/^<circle\(.*\) fill.*/\1/p' |
        tr -d '"' | sed -n '1p;3p' | xargs | grep -x 'cx=0 cy=400 r=100 cx=400 cy=400 r=300'
}

@test "each allocation may fail: marked drafts, plotters' paths and split faces" {
    command -v faulty-hf-svg || skip 'this linker cannot wrap malloc'
    { corner && printf '%s\n' 'change flipped 1 0 0 2' 'cut 1 2' 'drawn 1 1 2 2 M -180' 'branch 1 2 1'; } > all.hf
    "$ROOT/tests/starve.sh" hf-svg --changes --facets all.hf
    "$ROOT/tests/starve.sh" hf-export --format dxf --size 9cm samples/diagonal.hf
}

@test "on the folded form a shallow crease is faint, unless it is the silhouette" {
    faint() { hf-svg --view folded "$@" | grep -A 1 'class="folds".*opacity' | grep -c '^<path' || :; }
    [ "$(shallow | faint --azimuth 0 --elevation 60)" = 1 ]
    [ "$(shallow | faint --azimuth 90 --elevation 3)" = 0 ]
    [ "$(hf-solve samples/right-angle.hf | faint)" = 0 ]
}

@test "in a cycle of layers, a missing record follows from the chain of the others" {
    # The base comes last, and its creases do not say which side the flaps are on.
    box_flaps | sed '/^face 1 4 7 10/d; s/V 180/U 180/' > box.hf
    { echo face 1 4 7 10 && printf 'layer %s\n' '1 2 -1' '2 3 -1' '3 4 -1' '4 1 -1' '1 5 1'; } >> box.hf
    hf-svg --view folded box.hf |
        same - <(printf 'layer %s 5 1\n' 2 3 4 | cat box.hf - | hf-svg --view folded)
}

@test "a drawing too large to hold in memory comes out whole" {
    map 20 20 > map.hf
    awk '{ all = all $0 "\n" } END { for (i = 1; i <= 40; i++) printf "sheet m%d\n%s", i, all }' map.hf |
        hf-svg --view pattern > maps.svg
    [ "$(wc -c < maps.svg)" -gt 4400000 ]
    [ "$(grep -c '^<line' maps.svg)" = $((40 * 2 * 20 * 21)) ]
    [ "$(sed -n 's/^<title>m\([0-9]*\).*/\1/p' maps.svg)" = "$(seq 40)" ]
}
