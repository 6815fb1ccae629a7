#!/usr/bin/env bats
# Straight skeletons, and the universal molecules that fill regions folded onto a line or a tree.
load common

@test "straight skeletons of random polygons and holes, full of ties, meet their definition" {
    skeletons
}

# above_axis FILE: every inner point is strictly above y = 0, and there is one.
above_axis() {
    awk '$1 == "point" { n++; low += $5 < 1e-9 } END { exit !n || low }' "$1"
}

# A T whose sides fold at their middles, with all corners at 0. The foot of the stem is a zero too.
tee_shape() {
    awk 'BEGIN { n = split("0 4  2 4  2 2  2 0  4 0  4 2  4 4  6 4  6 6  4 6  2 6  0 6", c)
        for (i = 1; i < n; i += 2) { j = (i + 1) % n + 1
            print c[i], c[i + 1], 0, 0; print (c[i] + c[j]) / 2, (c[i + 1] + c[j + 1]) / 2, 1, 0 } }'
}

rhombus() {
    printf '%s\n' 'corner a -12 0' 'corner b 0 -9' 'corner c 12 0' 'corner d 0 9' \
        'edge '{a,b,c,d}' o 7.5' > molecule.tree
    awk "$@" -f samples/molecule.awk molecule.tree
}

@test "a region on a line is filled on one side of it, convex or not, and however it is turned" {
    tee_shape | hf-solve --foldable > tee.hf
    above_axis tee.hf
    # To six digits, on the line through (0.8, 0.6), and turned back.
    tee_shape | awk '{ print $1 / 3, $2 / 3, $3 * 0.8 / 3, $3 * 0.2 }' | hf-solve |
        awk '$1 == "point" { $5 = 0.8 * $5 - 0.6 * $4 - 0.01 } 1' > turned.hf
    above_axis turned.hf
}

@test "a side may run straight on past a reflex corner" {
    awk 'BEGIN { printf "-4 0 0 0\n0 3 5 0\n4 0 10 0\n%.17g %.17g 5 0\n0 7.5 8.5 0\n", 28 / 17, 75 / 17 }' |
        hf-solve --foldable > fill.hf
    above_axis fill.hf
}

@test "beside given faces, the fill takes the other side of the line" {
    printf '%s\n' 'vertex 0 0  0 0' 'vertex 1 -1  1 1' 'vertex 4 -1  4 1' 'vertex 4 0  4 0' \
        'vertex 1.6 1.8  1 0' 'vertex 0 3  3 0' 'vertex 0 1  1 0' 'face 1 2 3 4' 'open 1 4 5 6 7' |
        hf-solve | grep -qx 'point 1 1  1 -1'
}

@test "with its tree, a molecule keeps the flaps free, flat and standing" {
    rhombus | hf-solve --foldable > flat.hf
    [ "$(awk -f "$ROOT/tests/flaps.awk" flat.hf)" = 1 ]
    rhombus | grep -v -e '^branch' -e '^node' | hf-solve > treeless.hf
    run -1 awk -f "$ROOT/tests/flaps.awk" treeless.hf
    rhombus -v spread=1 | hf-solve --foldable > standing.hf
    # The gusset is 3 above the plane of the tree.
    [ "$(awk '$1 == "point" && $2 == 0 && $3 ^ 2 == 5.25 ^ 2 { print $6 }' standing.hf | xargs)" = '3 3' ]
}

@test "a tree is never ignored in silence" {
    rhombus > rhombus.hf
    for option in '--seed 1' --trace '--all --count 1' '--count 3'; do
        # shellcheck disable=SC2086 # an option with its value
        hf-solve $option rhombus.hf 2> notes > fills.hf
        [ "$(grep -c 'the tree is ignored' notes)" = 1 ]
    done
    grep -v '^node 3 ' rhombus.hf | hf-solve 2> notes > fill.hf
    grep -q 'the tree is ignored.*point 3 is on no node' notes
    above_axis fill.hf
}

@test "corners that are too close for the tree are named" {
    printf '%s\n' 'vertex '{'-12 0  0','-6 -2.5  6.5','0 -5  0','6 -2.5  6.5','12 0  0','6 2.5  6.5','0 5  0','-6 2.5  6.5'}' 0' \
        'branch '{1,2,3,4}' 5 6.5' 'node '{'1 1','3 2','5 3','7 4',{2,4,6,8}' 5'} | hf-solve 2> notes > fill.hf
    grep -q '(0, -5) and (0, 5) are 10 apart on the paper but 13 on the tree' notes
}

@test "where the line's molecule cannot be folded, another is found on the same side" {
    # Uneven polygons in a circle, with every corner at 0 and a fold in the middle of every side.
    awk 'BEGIN { for (k = s = 1; k <= 30; k++) { print "sheet", k
        for (i = 0; i < 12; i++) {
            s = s * 48271 % 2147483647; turn = 0.5235988 * (i + 0.7 * s / 2147483647)
            x[i] = cos(turn); y[i] = sin(turn) }
        for (i = 0; i < 12; i++) { dx = x[(i + 1) % 12] - x[i]; dy = y[(i + 1) % 12] - y[i]
            printf "%.17g %.17g 0 0\n%.17g %.17g %.17g 0\n", x[i], y[i],
                x[i] + dx / 2, y[i] + dy / 2, sqrt(dx * dx + dy * dy) / 2 } } }' > rings.hf
    hf-solve rings.hf > plain.hf
    run -1 hf-layer plain.hf
    hf-solve --foldable rings.hf 2> notes | hf-validate > folded.hf
    [[ ! -s notes && $(records sheet folded.hf) == 30 ]]
    above_axis folded.hf
}
