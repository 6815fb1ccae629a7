#!/usr/bin/env bats
# The default fill looks as a person would draw it: symmetric, on-angle and free of slivers.
load common
load fills
load paper

# looks [NAME=VALUE]...: see looks.awk.
looks() {
    local setting options=()
    for setting; do options+=(-v "$setting"); done
    awk "${options[@]}" -f "$ROOT/tests/looks.awk"
}

# pleated N: a regular polygon with a pleat across each side, which closes into a twist.
pleated() {
    awk -v n="$1" 'function put(u, fu, depth) {
            printf "vertex %.17g %.17g %.17g %.17g\n", u * c - s, u * s + c, fu * c - depth * s, fu * s + depth * c }
        BEGIN { print "sheet"; pi = atan2(0, -1); half = sin(pi / n) / cos(pi / n); w = half / 4
            for (i = 0; i < n; i++) { c = cos(2 * pi * i / n); s = sin(2 * pi * i / n)
                put(half, half - w, 0.75); put(w, 0, 0.75); put(0, w, 0.75) } }'
}

# crown N [DIGITS]: a regular polygon gathered to 3/4 of its width, each side rising in a peak.
crown() {
    awk -v n="$1" -v f="%.${2:-17}g" 'function put(u, z) {
            printf "vertex " f " " f " " f " " f " " f "\n", u * c - s, u * s + c, 0.75 * (u * c - s), 0.75 * (u * s + c), z }
        BEGIN { print "sheet"; pi = atan2(0, -1); half = sin(pi / n) / cos(pi / n)
            for (i = 0; i < n; i++) { c = cos(2 * pi * i / n); s = sin(2 * pi * i / n)
                put(half, 0); put(0, half * sqrt(7) / 4) } }'
}

# grid_folds COUNT [HALVED]: the edges of 8 by 8 squares, each after five simple folds along lines
# of the grid or its diagonals; with HALVED, after a fold along x = 0 first.
grid_folds() {
    awk -v count="$1" -v halved="${2:-0}" 'function chance(n) { seed = seed * 16807 % 2147483647; return seed % n }
        function put(x, y,    k, u, v, beyond) {
            u = halved && x < 0 ? -x : x; v = y
            for (k = 0; k < 5; k++) {
                beyond = (p[k] * u + q[k] * v - r[k]) * 2 / (p[k] ^ 2 + q[k] ^ 2)
                if (beyond > 0) { u -= beyond * p[k]; v -= beyond * q[k] } }
            print "vertex", x, y, u + 0, v + 0 }
        BEGIN { for (seed = 7; count--;) { print "sheet"
            for (k = 0; k < 5; k++) {
                do { p[k] = chance(3) - 1; q[k] = chance(3) - 1 } while (!p[k] && !q[k])
                r[k] = 1 + chance(3) }
            for (i = -4; i < 4; i++) put(i, -4)
            for (i = -4; i < 4; i++) put(4, i)
            for (i = 4; i > -4; i--) put(i, 4)
            for (i = 4; i > -4; i--) put(-4, i) } }'
}

@test "a pleated polygon gets a twist, with its mountains and valleys alike all round" {
    for n in 4 5 6; do
        pleated $n | hf-solve --foldable > fill.hf
        [[ $(judge tidy=1 < fill.hf) == 1 && $(looks turns=$n letters=1 < fill.hf) == 1 ]]
        maekawa fill.hf
    done
}

@test "a crown keeps its turns and mirrors in 3D, and gets a flat lid" {
    for n in 3 6 7; do
        crown $n | hf-solve --foldable > fill.hf
        [[ $(looks turns=$n mirror=1 letters=1 narrowest=5 < fill.hf) == 1 && $(pierced fill.hf) == 0 ]]
        [[ $(records point fill.hf) == "$n" && $(awk '$1 == "face" && NF - 1 == '$n fill.hf) ]]
    done
}

@test "symmetry survives rounding to six digits, and can be turned off" {
    [[ $(crown 5 6 | hf-solve | looks turns=5 mirror=1 gap=1e-3) == 1 ]]
    [[ $(crown 5 | hf-solve --no-symmetry | looks turns=5) == 0 ]]
}

@test "folds on a grid are filled at 45 degrees, unless any angle will do" {
    grid_folds 30 > in.hf
    hf-solve --foldable in.hf > fills.hf
    [[ $(judge tidy=1 < fills.hf) == 30 && $(looks parts=4 < fills.hf) == 30 ]]
    (($(hf-solve --any-angle in.hf | looks parts=8) < 25))
}

@test "the same holds on a grid that is turned by any angle" {
    turn() {
        awk -v t="$1" -v OFMT=%.17g -v CONVFMT=%.17g '$1 == "vertex" || $1 == "point" {
            x = $2; $2 = x * cos(t) - $3 * sin(t); $3 = x * sin(t) + $3 * cos(t) } 1'
    }
    [[ $(grid_folds 10 | turn 0.3 | hf-solve | turn -0.3 | looks parts=4) == 10 ]]
}

@test "a model folded in half has two equal halves, though its image has no symmetry" {
    grid_folds 20 1 | hf-solve --foldable > fills.hf
    [[ $(judge tidy=1 < fills.hf) == 20 && $(looks mirror=1 parts=8 < fills.hf) == 20 ]]
    (($(looks mirror=1 letters=1 < fills.hf) + $(looks mirror=1 letters=-1 < fills.hf) >= 18))
}

@test "congruent holes get the same fill" {
    printf '%s\n' 000 111 | awk -f samples/tiles.awk > in.hf
    width=$(awk '$1 == "vertex" && $2 > most { most = $2 } END { print most / 2 }' in.hf)
    hf-solve --foldable --tries 3 in.hf > fill.hf
    [[ $(judge < fill.hf) == 1 && $(looks shift="$width" letters=1 < fill.hf) == 1 ]]
    [[ $(hf-solve --no-symmetry --tries 3 in.hf | looks shift="$width") == 0 ]]
}

@test "the default has the fewer slivers, and --prefer creases the fewer creases" {
    problems 8 150 > in.hf
    hf-solve in.hf > neat.hf
    hf-solve --prefer creases --tries 3 in.hf > few.hf
    (($(looks narrowest=5 < neat.hf) >= $(looks narrowest=5 < few.hf) + 4))
    (($(grep -c '^crease' few.hf) < $(grep -c '^crease' neat.hf)))
    [[ $(hf-solve --foldable samples/hexagon.hf | looks shortest=0.5 narrowest=5) == 1 ]]
}

@test "--prefer smooth folds a crown less than the default does" {
    turning() {
        awk '$1 == "vertex" || $1 == "point" { x[++n] = $2; y[n] = $3 }
            $1 == "crease" { sum += sqrt(((x[$2] - x[$3]) ^ 2 + (y[$2] - y[$3]) ^ 2) * $5 ^ 2) }
            END { print int(sum) }'
    }
    (($(hf-solve --prefer smooth --tries 20 samples/crown.hf | turning) <
        $(hf-solve --tries 20 samples/crown.hf | turning)))
}

@test "perturbing steps leave valid regions, which can be filled" {
    problems 9 200 | perturb > part.hf
    (($(records point part.hf) > 150 && $(records open part.hf) > 100))
    [[ $(hf-solve --seed 1 part.hf | judge) == 200 ]]
}
