#!/usr/bin/env bats
# A boundary sampled from a smooth surface is filled with that surface.
load common
load paper

curved() {
    awk -f samples/curved.awk "$@"
}

# off_curves N [FILE]: how far the inner points lie from the nearest of the cylinder's N creases.
off_curves() {
    awk -v n="$1" '$1 == "point" { points++; least = 9
            for (k = 1; k <= n; k++) { d = $3 - (2 * k / (n + 1) - 0.2 + 0.4 * cos($2))
                if (d * d < least * least) least = d }
            if (least * least > most * most) most = least }
        END { print points ? most : 9 }' "${2:--}"
}

# bending [FILE]: the total of length times angle, in radians.
bending() {
    awk '/^(vertex|point)/ { x[++n] = $2; y[n] = $3 }
        $1 == "crease" { sum += sqrt(((x[$2] - x[$3]) ^ 2 + (y[$2] - y[$3]) ^ 2) * $5 ^ 2) }
        END { print sum * atan2(0, -1) / 180 }' "${1:--}"
}

@test "a cylinder reflected in a plane gives its crease, and a ruling to each sample" {
    for options in '' --foldable '--prefer smooth' '--prefer smooth --foldable'; do
        # shellcheck disable=SC2086 # a list of words
        curved -v samples=60 | hf-solve $options | hf-validate > fill.hf
        near "$(off_curves 1 fill.hf)" 0
        [ "$(records point fill.hf) $(records face fill.hf)" = '59 120' ]
    done
    [ "$(pierced fill.hf)" = 0 ]
}

@test "the finer the samples, the nearer the crease between them is to the curve" {
    for samples in 20 40 160; do
        curved -v samples=$samples | hf-solve --prefer smooth |
            awk '/^(vertex|point)/ { x[++n] = $2; y[n] = $3 }
                $1 == "crease" && $5 ^ 2 > 900 { printf "point %.17g %.17g\n", (x[$2] + x[$3]) / 2, (y[$2] + y[$3]) / 2 }' > middles
        [ "$(records point middles)" = $samples ]
        # A chord of width h misses a curve by h^2 y'' / 8.
        near "$(off_curves 1 middles)" 0 "$(awk -v n=$samples 'BEGIN { print 0.21 / n / n }')"
    done
}

@test "a plain cylinder gets rulings alone, which turn it by 2 radians over a length of 2" {
    curved -v creases=0 -v samples=50 | hf-solve --prefer smooth > fill.hf
    [ "$(records point fill.hf) $(records face fill.hf)" = '0 50' ]
    near "$(bending fill.hf)" 3.92 1e-6
}

@test "two creases side by side are found, on a cylinder and on a cone" {
    curved -v creases=2 | hf-solve --prefer smooth --foldable > fill.hf
    near "$(off_curves 2 fill.hf)" 0 1e-5
    [ "$(records point fill.hf)" = 58 ]
    curved -v creases=2 -v taper=0.2 | hf-solve --prefer smooth > cone.hf
    [ "$(records point cone.hf)" = 58 ]
    # The first crease lies in the plane y = 2/3 - 0.2 + 0.4 z, to within the tolerance.
    [ "$(awk '$1 == "point" && ($5 - 0.4 * $6 - 2 / 3 + 0.2) ^ 2 < 1e-8' cone.hf | wc -l)" -eq 29 ]
}

@test "samples may be uneven, differ on the two edges, and be rounded to six digits" {
    for creases in 1 2; do
        for seed in 1 2 3; do
            curved -v creases=$creases -v samples=90 |
                awk -v state=$seed 'NR > 1 { state = (state * 75 + 74) % 65537
                    if ($2 ^ 2 < 1 && state % 2 && dropped++ < 2) next
                    dropped = 0; printf "%.6g %.6g %.6g %.6g %.6g\n", $2, $3, $4, $5, $6 }' |
                hf-solve --prefer smooth --foldable | hf-validate > fill.hf
            near "$(off_curves $creases fill.hf)" 0 5e-4
        done
    done
}

@test "a smooth boundary with no smooth fill gets the usual one" {
    # The two edges curve opposite ways.
    awk 'function put(i, y, side) { x = i / 15 - 1; print x, y, sin(x), y / 3, side * (cos(x) - cos(1)) }
        BEGIN { for (i = 0; i <= 30; i++) put(i, 0, 1); print 1, 1, sin(1), 1, 0; print 1, 1 + 2 / 3, sin(1), 1 / 3, 0
            for (i = 30; i >= 0; i--) put(i, 2, -1); print -1, 1 + 2 / 3, -sin(1), 1 / 3, 0; print -1, 1, -sin(1), 1, 0 }' |
        hf-solve | hf-validate > fill.hf
    [[ $(records open fill.hf) == 0 && $(records face fill.hf) -ge 30 ]]
}

@test "each allocation of a smooth fill may fail" {
    command -v faulty-hf-solve || skip 'this linker cannot wrap malloc'
    curved -v samples=20 -v creases=2 > pleat.hf
    HF_STARVE_STEP=${HF_STARVE_STEP:-29} "$ROOT/tests/starve.sh" hf-solve pleat.hf
}
