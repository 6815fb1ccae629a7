#!/usr/bin/env bats
# hf-import moves an imprecise drawing to an exact pattern, and hides no fault.
load common
load patterns

# bird: a bird base on a square from -200 to 200, as .cp. Its inner points are 117.157 from the middle.
bird() {
    border 400 | awk '{ print 1, $2 - 200, $3 - 200, $4 - 200, $5 - 200 }'
    awk 'BEGIN { OFMT = "%.17g"; r = 200 * (2 - sqrt(2)); x = 1; y = 0
        print 3, 0, 0, 200, 200; print 3, 0, 0, -200, -200
        for (i = 0; i < 4; i++) { print 2, 0, 0, r * x, r * y; print 3, r * x, r * y, 200 * x, 200 * y
            print 2, r * x, r * y, 200 * (x - y), 200 * (x + y)
            print 2, r * x, r * y, 200 * (x + y), 200 * (y - x); t = x; x = -y; y = t } }'
}

# map N: a grid of N by N on the same square.
map() {
    grid "$1" | awk -v n="$1" '{ for (i = 2; i <= 5; i++) $i = 400 * $i / n - 200 } 1'
}

# shake SEED ERROR APART: moves each coordinate that is not on the border by up to ERROR. With
# APART = 1, the ends that met each go their own way.
shake() {
    awk -v s="$1" -v e="$2" -v apart="$3" '{ for (i = 2; i <= 5; i++) {
            key = i % 2 " " $(i - i % 2) + 0 " " $(i - i % 2 + 1) + 0
            if (apart || !(key in by)) { s = (s * 75 + 74) % 65537; by[key] = e * (s % 201 / 100 - 1) }
            v[i] = $i + ($i * $i == 40000 ? 0 : by[key]) }
        print $1, v[2], v[3], v[4], v[5] }'
}

# places [FILE]: the distinct absolute values of the coordinates on the paper, to six decimals.
places() {
    awk '$1 == "vertex" || $1 == "point" { printf "%.6f\n%.6f\n", $2, $3 }' "$@" | tr -d - | sort -nu | xargs
}

EXACT='0.000000 117.157288 200.000000'

@test "a shaken bird base comes back exactly, and folds" {
    for seed in 1 2 3 4; do
        bird | shake $seed 0.5 0 > "together$seed.cp"
        bird | shake $seed 0.3 1 > "apart$seed.cp"
    done
    hf-import ./*.cp 2> notes | hf-layer > birds.hf
    [ "$(places birds.hf)" = "$EXACT" ]
    [ "$(records face birds.hf)" = $((8 * 14)) ]
    [ "$(grep -c 'moved points by up to 0\.[0-9]* ' notes)" = 8 ]
}

@test "a rabbit ear rounded to two decimals closes up exactly" {
    printf '%s\n' '1 0 0 400 0' '1 400 0 0 400' '1 0 400 0 0' '2 117.16 117.16 117.15 0' \
        '3 117.16 117.16 0 0' '3 117.16 117.16 400 0' '3 117.16 117.16 0 400' | hf-import > ear.hf
    [ "$(places ear.hf)" = '0.000000 117.157288 400.000000' ]
}

@test "--no-snap, or a line that stops 1% short, makes a draft" {
    bird | shake 1 0.5 0 | hf-import --no-snap | grep -x draft
    bird | sed 's/^2 0 0 117.157[0-9]* 0$/2 0 0 110 0/' | hf-import | grep -x draft
}

@test "a missing crease stays missing, and the rest is made exact" {
    bird | sed 8d | shake 5 0.3 1 | hf-import > draft.hf
    grep -x draft draft.hf
    hf-solve --foldable draft.hf > done.hf
    [ "$(shape done.hf) $(places done.hf)" = "2D 14 0 $EXACT" ]
}

@test "a bird base that lacks an inner line has only that face open" {
    [ "$(bird | sed 7d | hf-import | shape)" = '2D 12 1' ]
}

@test "pleats that should be equal are made so, or their folds would cross" {
    map 5 | shake 7 0.4 0 | hf-import > map.hf
    [ "$(places map.hf)" = '40.000000 120.000000 200.000000' ]
}

@test "fold angles move within their rounding, round a vertex and round a hole" {
    # Sectors of 60, 120, 120 and 60 degrees: tan(b / 2) = cos(60) tan(a / 2), so 53.130 goes with 90.
    vertex() {
        echo '{"vertices_coords": [[0,0], [2,0], [1,1.7320508075688772], [-2,0], [1,-1.7320508075688772]],
            "edges_vertices": [[1,2], [2,3], [3,4], [4,1], [0,1], [0,2], [0,3], [0,4]],
            "edges_foldAngle": [0, 0, 0, 0, '"-$1, 90, $1, 90]}"
    }
    vertex 53.1 | hf-import > near.hf 2> notes
    [ "$(shape near.hf)" = '3D 4 0' ]
    grep 'changed fold angles by up to 0.0[0-9]* degrees' notes
    [ "$(grep -c 'moved points' notes)" = 0 ]
    vertex 56.1 | hf-import | grep -x draft
    vertex 53.1 | sed 's/\[0,0\], /[0,0], [0.5,0], [0.25,0.4330127018922193], [-0.5,0], [0.25,-0.4330127018922193], /
        s/"edges_vertices.*/"edges_vertices": [[1,2], [2,3], [3,4], [4,1], [5,6], [6,7], [7,8], [8,5], [1,5], [2,6], [3,7], [4,8]],/
        s/Angle": ./&0, 0, 0, 0, /' | hf-import > ring.hf 2> notes
    hf-solve ring.hf 2> notes | shape | grep -x '3D 8 0'
    grep 'changed fold angles' notes
}

@test "errors that only add up to the tolerance are spread, with no point moved" {
    map 20 | shake 3 0.015 0 > map.cp
    hf-import --no-snap map.cp > map.hf
    [ "$(shape map.hf)" = '2D 400 0' ]
    [ "$(places map.hf)" = "$(awk '{ print "point", $2, $3; print "point", $4, $5 }' map.cp | places)" ]
}

@test "each allocation may fail" {
    command -v faulty-hf-import || skip 'this linker cannot wrap malloc'
    printf '%s\n' '2 200.5 200 0 0' '2 200.5 200 400 0' '2 200.5 200 400 400' '3 200 200 0 400' > loose.cp
    HF_STARVE_STEP=3 "$ROOT/tests/starve.sh" hf-import loose.cp
}

@test "a vertex drawn as two is joined, though no end is loose" {
    { map 4 | grep -v -e ' 0 0 0 100$' -e ' 0 0 100 0$' | sed 's/ -100 -100 -100 0$/ -100.01 -100 -100 0/' &&
        map 4 | grep -e ' 0 0 0 100$' -e ' 0 0 100 0$' | sed 's/ 0 0 / 0.2 0.2 /'; } | hf-import > map.hf
    [ "$(shape map.hf) $(places map.hf)" = '2D 16 0 0.000000 100.000000 200.000000' ]
}

@test "chance crossings of ends that miss each other do not place a vertex" {
    awk -v design=frog -f "$ROOT/tests/design.awk" |
        awk -v CONVFMT=%.17g '{ for (i = 2; i <= 5; i++) $i *= 200 } 1' > frog.cp
    for seed in 1 2 3 4 5 6 7 8; do
        shake $seed 0.4 1 < frog.cp | hf-import | hf-layer > out.hf
        [ "$(records face out.hf)" = "$(hf-import frog.cp | records face)" ]
    done
}

@test "closing a gap in an exact drawing moves no other point" {
    # The pleat at 200.4 is no slip for 200, though its layers would then meet.
    printf '%s\n' '1 0 0 400 0' '1 400 0 400 400' '1 400 400 0 400' '1 0 400 0 0' '2 100 0 100 150' \
        '3 100 151 100 400' '3 200.4 0 200.4 150' '2 200.4 150 200.4 400' '2 300.123 0 300.123 150' \
        '3 300.123 150 300.123 400' '2 0 150 400 150' | hf-import 2> log | hf-solve > out.hf
    run -1 grep 'moved points' log
    [ "$(awk '$1 == "point" && $2 == 200.4 && $3 == 150' out.hf | wc -l)" = 1 ]
}

@test "corners that were rounded go to the grid with the rest" {
    # Pleats on a grid of 21, on paper 16 cells high.
    awk 'function line(k, a, b, c, d) { printf "%d %.1f %.1f %.1f %.1f\n", k, a * u, b * u, c * u, d * u }
    BEGIN { u = 400 / 21; line(1, 0, 0, 21, 0); line(1, 21, 0, 21, 16); line(1, 21, 16, 0, 16); line(1, 0, 16, 0, 0)
        for (i = 1; i < 21; i++) line(2 + i % 2, i, 0, i, 16) }' | hf-import > out.hf
    awk '$1 == "vertex" && $3 != 0 { n++; y = $3 < 0 ? -$3 : $3; if ((y - 6400 / 21) ^ 2 > 1e-12) bad = 1 }
        END { exit bad || n != 22 }' out.hf
}
