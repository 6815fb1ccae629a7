#!/usr/bin/env bats
# The user says only what matters: parts to keep, free edges, pins, rims in space, limits and units.
load common
load fills
load patterns

# tile: a square of 100 whose edge zigzags between the heights 0 and 15, on a cell of 80.
tile() {
    awk 'BEGIN { for (k = 0; k < 16; k++) { t = k % 4; s = int(k / 4)
        i = s == 0 ? t : s == 1 ? 4 : s == 2 ? 4 - t : 0; j = s == 0 ? 0 : s == 1 ? t : s == 2 ? 4 : 4 - t
        print "vertex", 25 * i, 25 * j, 20 * i, 20 * j, 15 * (k % 2) } }'
}

# known SEED: a random fill of the crown.
known() {
    hf-solve --seed "$1" samples/crown.hf
}

@test "--only: outside the gap nothing changes" {
    hf-import --only '120,0 240,0 240,240 120,240' samples/join.cp | hf-solve --foldable > out.hf
    [ "$(judge < out.hf)" = 1 ]
    awk '$1 == "change" { n++; if ($2 != "added" || $3 < 119.999 || $3 > 240.001 || $5 < 119.999 ||
        $5 > 240.001) bad = 1 } END { exit bad || !n }' out.hf
    hf-export --format cp out.hf > out.cp
    [ "$(awk -v colour=1 -f "$ROOT/tests/covered.awk" samples/join.cp out.cp)" = 0 ]
    hf-import --only '200,0 260,0 260,240 200,240' samples/join.cp > narrow.hf
    run -3 hf-solve --foldable --limit 20000000 narrow.hf
    [[ $output == *'do not close up at (120, 60)'* ]]
}

# pleats LEFT RIGHT GAP: a square-wave sheet 240 high, in LEFT strips up to x = 120 and in RIGHT beyond the gap.
pleats() {
    awk -v left="$1" -v right="$2" -v gap="$3" 'function part(n, x, i) {
        for (i = 1; i < n; i++) printf "<path d=\"M %g %g h 120\" stroke=\"%s\" opacity=\"0.5\"/>\n",
            x, 240 * i / n, i % 2 ? "red" : "blue" }
    BEGIN { printf "<svg><rect width=\"%g\" height=\"240\" fill=\"none\" stroke=\"black\"/>\n", 240 + gap
        part(left, 0); part(right, 120 + gap); print "</svg>" }'
}

@test "the gap between two parts in 3D is found unasked, and they run on in one plane" {
    pleats 4 6 100 | hf-import | hf-solve --foldable > out.hf
    [ "$(judge < out.hf)" = 1 ]
    awk '$1 == "change" { n++; if ($2 != "added" || $3 < 119.999 || $3 > 220.001 || $5 < 119.999 ||
        $5 > 220.001) bad = 1 } END { exit bad || !n }' out.hf
    # The far corners of the two parts are over their own widths apart.
    awk '$1 == "vertex" && $3 == 0 && ($2 == 0 || $2 == 340) { s = $2 ? 1 : -1; x += s * $4; y += s * $5; z += s * $6 }
        END { exit !(x * x + y * y + z * z > 240 * 240) }' out.hf
}

@test "a gap that is too narrow is said to be, and by how much" {
    pleats 1 6 10 | sed 's/ opacity="0.5"//; s,</svg>,<path d="M 0 10 h 120 M 0 230 h 120" stroke="red"/>&,' > narrow.svg
    run -3 hf-import --only '120,0 130,0 130,240 120,240' narrow.svg
    # Edges 220 and 40 long in the image are 240 long on the paper, so each end must come 90 in.
        [[ $output =~ must\ be\ about\ ([0-9]+) ]]
    [[ ${BASH_REMATCH[1]} -ge 75 && ${BASH_REMATCH[1]} -le 110 ]]
}

@test "a fill that is not found names the edge at which it failed" {
    run -3 hf-solve --foldable --limit 300000 < <(tile)
    [[ $output =~ near\ the\ edge\ from\ \((0|100),\ (0|100)\)\ to\ \((0|100),\ (0|100)\) ]]
}

@test "--blank refuses the options for a crease pattern" {
    run -2 hf-import --blank --hole 1,1 < /dev/null
    [[ $output == *'--blank does not go with'* ]]
}

@test "property: a fill passes through pins taken from a known folding" {
    for seed in 1 2 3 4 5 6; do
        known $seed | awk '$1 == "point" && ++n <= 2' > pins
        [ -s pins ]
        cat samples/crown.hf pins | hf-solve | hf-validate > out.hf
        [[ $(judge < out.hf) == 1 && $(grep -cFx -f pins out.hf) == $(wc -l < pins) ]]
    done
}

@test "property: a known folding with a forgotten vertex on a free edge is filled" {
    for edge in 1 3 5; do
        hf-validate samples/crown.hf | awk -v v=$((edge + 1)) '$1 == "vertex" && ++n != v' > problem.hf
        run -1 hf-validate problem.hf
        echo "free $edge $((edge + 1))" >> problem.hf
        hf-solve --foldable problem.hf | hf-validate > out.hf
        [[ $(judge < out.hf) == 1 && $(grep ^vertex problem.hf | grep -cvFx -f out.hf) == 0 ]]
    done
}

@test "a pin that cannot be met is named, with the point that it is too far from" {
    run -1 hf-validate < <(tile && echo 'point 50 50 40 40 60')
    [[ $output == *'point 17 cannot be met: it is 50 from vertex '* ]]
}

@test "an island keeps its folding" {
    { tile && printf 'point %s\n' '45 45 35 35 9' '55 45 45 35 9' '50 55 40 45 9' &&
        echo 'face 17 18 19' && echo "open $(seq -s ' ' 16)"; } | hf-solve | hf-validate > out.hf
    [ "$(judge < out.hf)" = 1 ]
    grep -x 'point 50 55  40 45 9' out.hf
}

@test "--inside, --max-angle and --min-crease are met, or the status is not 0" {
    tile | hf-solve --foldable --inside '0,0,0 80,80,15' | awk '$1 == "point" { n++
        for (k = 4; k <= 6; k++) if ($k < -1e-6 || $k > (k < 6 ? 80 : 15) + 1e-6) bad = 1 } END { exit bad || !n }'
    run -1 hf-solve --inside '0,0,0 80,80,10' < <(tile)
    tile | hf-solve --min-crease 8 | hf-export --format csv | awk -F , 'NR > 1 && $6 < 8 { exit 1 }'
    run ! hf-solve --max-angle 80 samples/right-angle.hf
    [[ $output == *90* && $output != *vertex\ 0* ]]
    hf-solve --max-angle 91 samples/right-angle.hf | grep 'V 90'
}

@test "a preference never makes its own measure worse" {
    for sample in crown hexagon waterbomb; do
        [ "$(hf-solve --foldable --prefer creases --tries 2 samples/$sample.hf | folds | wc -l)" -le \
            "$(hf-solve --foldable samples/$sample.hf | folds | wc -l)" ]
    done
}

@test "--blank: a square tube is a rectangle with three right angles, and its table is in millimetres" {
    { printf '%s 0\n' '0 0' '2 0' '2 2' '0 2' && echo && printf '%s 5\n' '0 0' '2 0' '2 2' '0 2'; } |
        hf-import --blank --unit cm | hf-solve --foldable > tube.hf
    [ "$(hf-export --format csv tube.hf | cut -d , -f 1,6,8 | xargs)" = 'number,length,angle 1,50,90 2,50,90 3,50,90' ]
    hf-svg --bends tube.hf | grep -F '3: 90'
}

@test "--blank: a skew quadrilateral, as rows or as OBJ, folds on its gentler diagonal" {
    printf '%s\n' '0 0 0' '4 0 0' '4 3 1' '0 3 0' > loop.xyz
    hf-import --blank < loop.xyz > rows.hf
    [[ $(judge < rows.hf) == 1 && $(folds rows.hf | wc -l) == 1 ]]
    { sed 's/^/v /' loop.xyz && echo 'l 1 2 3 4 1'; } | hf-import --blank | same - rows.hf
}

@test "--blank: two loops that share a point are refused for that" {
    printf '%s\n' '0 0 0' '1 0 0' '0 1 0' '' '0 0 0' '1 0 1' '0 1 1' > loops.xyz
    run -2 hf-import --blank loops.xyz
    [[ $output == *'the two loops share a point'* ]]
}

@test "the duct's rims land where they were given" {
    hf-import --blank samples/duct.xyz | hf-solve --foldable > duct.hf
    [ "$(judge < duct.hf)" = 1 ]
    awk '$1 == "vertex" { print $4, $5, $6 }' duct.hf | sort -u | same - <(grep '^[-0-9]' samples/duct.xyz | sed 's/-0 /0 /' | sort)
}
