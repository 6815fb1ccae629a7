#!/usr/bin/env bats
# hf-layer finds, counts and refuses layer orders, and hf-validate checks them.
load common
load paper

# star DEGREES:KIND...: one vertex in the middle of a square, with a crease at each angle.
star() {
    printf '%s\n' "$@" | awk -F : 'BEGIN { print "1 -1 -1 1 -1\n1 1 -1 1 1\n1 1 1 -1 1\n1 -1 1 -1 -1" }
        { x = cos($1 * atan2(1, 1) / 45); y = sin($1 * atan2(1, 1) / 45); r = sqrt(x * x > y * y ? x * x : y * y)
          printf "%d 0 0 %.17g %.17g\n", $2 == "V" ? 3 : 2, x / r, y / r }' | hf-import
}

# wrap: two long flaps, both valley-folded round a short panel.
wrap() {
    strip '0 3 4 7' '0 3 2 5' | sed 's/U 180/V 180/'
}

# strip XS US [ZS]: a strip creased at these x, each of which folds to that u and z.
strip() {
    awk -v xs="$1" -v us="$2" -v zs="${3-}" 'BEGIN { n = split(xs, x); split(us, u); split(zs, z)
        for (i = 1; i <= n; i++) print x[i], 0, u[i], 0, z[i]
        for (i = n; i >= 1; i--) print x[i], 1, u[i], 1, z[i] }' | hf-solve
}

# piercing_strip: it goes round a square and through its own first face.
piercing_strip() {
    strip '0 3 4 5 7' '0 3 3 2 2' '0 0 1 1 -1'
}

@test "strips of stamps and maps have their published numbers of foldings" {
    # OEIS A000136, A001415 and A001418.
    [ "$(for n in 1 2 3 4 5 6 7 8; do map "$n" 1 | hf-layer --count; done | xargs)" = \
        '1 2 6 16 50 144 462 1392' ]
    [ "$(for n in 2 3 4 5; do map "$n" 2 | hf-layer --count; done | xargs)" = '8 60 320 1980' ]
    [ "$(map 3 3 | hf-layer --count)" = 1368 ]
}

@test "a count past 64 bits is exact, and its last state can be had" {
    # 70 pleats that do not overlap, each of which goes two ways.
    awk 'function put(i, y) { print 4 * int(i / 2) + 3 * (i % 2), y, 2 * int(i / 2) + 3 * (i % 2), y }
        BEGIN { for (i = 0; i <= 141; i++) put(i, 0); for (i = 141; i >= 0; i--) put(i, 1) }' |
        hf-solve > pleats.hf
    [ "$(hf-layer --count pleats.hf)" = 1180591620717411303424 ]
    # The three layers of each pleat make three pairs.
    [ "$(hf-layer --state 1180591620717411303424 pleats.hf | hf-validate | records layer)" = 210 ]
    run -1 hf-layer --state 1180591620717411303425 pleats.hf
}

@test "each numbered state is valid, and no two are the same" {
    for state in $(seq 60); do hf-layer --state "$state" samples/map.hf; done > states.hf
    hf-validate -q states.hf
    maekawa states.hf
    [ "$(awk '$1 == "sheet" { print "" } $1 == "layer" { printf "%s", $4 }' states.hf |
        sort -u | grep -c .)" = 60 ]
}

@test "a valley puts the other face on the front, and a mountain on the back" {
    hf-solve samples/diagonal.hf > half.hf
    sed 's/U 180/V 180/' half.hf | hf-layer | grep -x 'layer 1 2 1'
    sed 's/U 180/M -180/' half.hf | hf-layer | grep -x 'layer 1 2 -1'
}

@test "of the 16 assignments of a 2 by 2 map, those with three of a kind fold" {
    map 2 2 > map.hf
    for letters in {M,V}{M,V}{M,V}{M,V}; do
        valleys=${letters//M/}
        awk -v letters="$letters" 'BEGIN { print "sheet" } $1 == "crease" {
            $4 = substr(letters, ++n, 1); $5 = $4 == "M" ? -180 : 180 } 1' map.hf >> "$((${#valleys} % 2)).hf"
    done
    hf-layer 1.hf > folded.hf
    diff <(grep '^crease' folded.hf) <(grep '^crease' 1.hf)
    [ "$(records layer folded.hf)" = 48 ]
    run -1 --separate-stderr hf-layer 0.hf
    [ -z "$output" ]
    # shellcheck disable=SC2154 # set by run
    [ "$(grep -c 'at (1, 1) break Maekawa' <<< "$stderr")" = 8 ]
    [[ $stderr == *': flip the crease ('*'--mend'* ]]
}

@test "flaps may overlap in a circle" {
    [ "$(box_flaps | hf-layer --count)" = 16 ]
}

@test "two long flaps cannot both wrap a short panel, and the count is then 0" {
    wrap > wrap.hf
    run -1 --separate-stderr hf-layer --count wrap.hf
    [ "$output" = 0 ]
}

@test "hf-validate accepts just the 8 stackings of a 2 by 2 map that fold" {
    map 2 2 > map.hf
    for signs in {+,-}1,{+,-}1,{+,-}1,{+,-}1,{+,-}1,{+,-}1; do
        IFS=, read -ra side <<< "$signs"
        echo sheet
        cat map.hf
        printf 'layer 1 2 %s\nlayer 1 3 %s\nlayer 1 4 %s\nlayer 2 3 %s\nlayer 2 4 %s\nlayer 3 4 %s\n' \
            "${side[@]}"
    done > all.hf
    run -1 --separate-stderr hf-validate all.hf
    [ "$(records sheet <<< "$output")" = 8 ]
}

@test "layer records that are missing or against a crease are refused, by hf-solve too" {
    hf-layer samples/map.hf > good.hf
    for program in hf-validate hf-solve hf-export; do
        run -1 "$program" <(sed '$d' good.hf)
        [[ $output == *'no layer record'* ]]
        run -1 "$program" <(awk '$1 == "layer" { $4 = -$4 } 1' good.hf)
        [[ $output == *'contradicts the '[MV]* ]]
    done
}

@test "in 3D, faces that cross are named" {
    # It passes down through its first face, and up through it again.
    run -1 hf-layer <(strip '0 5 6 7 9 10 12' '0 5 5 4 4 3 3' '0 0 1 1 -1 -1 1')
    [[ ${lines[0]} == *'these faces cross: '[1-6]' and '[1-6]', '[1-6]' and '[1-6] ]]
}

@test "a layer record for faces that lie apart is refused" {
    printf 'vertex %s\n' '0 0 0 0' '1 0 1 0' '2 0 2 0' '3 0 3 0' '3 1 3 1' '2 1 2 1' '1 1 1 1' '0 1 0 1' > flat.hf
    printf '%s\n' 'face 1 2 7 8' 'face 2 3 6 7' 'face 3 4 5 6' 'crease '{'2 7','3 6'}' F 0' >> flat.hf
    hf-validate -q <(cat flat.hf && echo layer 1 2 1)
    run -1 hf-validate <(cat flat.hf && echo layer 1 3 1)
    [[ $output == *'faces 1 and 3 do not lie on each other'* ]]
}

@test "a conflict in details as fine as the noise is undecided, not impossible" {
    printf 'vertex %s\n' '0 0 0 0' '3 0 3 0' '3.0001 0 2.9999 0' '6 0 5.99981 0' \
        '6 1 5.99981 1' '3.0001 1 2.9999 1' '3 1 3 1' '0 1 0 1' > thin.hf
    printf '%s\n' 'face 1 2 7 8' 'face 2 3 6 7' 'face 3 4 5 6' 'crease '{'2 7','3 6'}' V 180' >> thin.hf
    run -3 hf-layer thin.hf
    [[ $output == *'only in details finer than'* ]]
    run -1 hf-layer <(sed 's/5.99981/5.9998/' thin.hf)
}

@test "in 3D, a flap folded onto a wall is ordered, either way" {
    strip '0 2 4 5' '0 2 2 2' '0 0 2 1' > wall.hf
    [ "$(hf-layer --count wall.hf)" = 2 ]
    [ "$(hf-layer wall.hf | hf-validate | records layer)" = 1 ]
}

@test "rounding makes no conflict: a fish base to one decimal folds as the exact one does" {
    for d in 82.84271247461901 82.84 82.8; do
        printf '%s\n' '1 -200 -200 200 -200' '1 200 -200 200 200' '1 200 200 -200 200' \
            '1 -200 200 -200 -200' '3 -200 -200 200 200' "2 $d -$d 200 -$d" "2 -$d $d -$d 200" \
            "3 $d -$d "{'-200 -200','200 200','200 -200'} "3 -$d $d "{'-200 -200','200 200','-200 200'} |
            hf-import | hf-layer --count
    done > counts
    [ "$(xargs < counts)" = '3 3 3' ]
}

@test "what is not decided is status 3, and an open sheet is pointed to hf-solve" {
    run -3 hf-layer --count --limit 100 <(map 3 3)
    [[ $output == *undecided*--limit* ]]
    run -3 hf-layer <(printf '%s\n' '0 0 0 0 0 0' '1 0 1 0 0 0' '1 1 1 0 0 1' '0 1 .5 .5 .5 .5' | hf-solve)
    run -2 hf-layer samples/hexagon.hf
    [[ $output == *'hf-solve --foldable'* ]]
}

@test "flips are the fewest, ties are kept and the budget holds, against a table of all colourings" {
    { map 2 2 && echo sheet && map 3 2 && echo sheet && map 3 3 && wrap &&
        star {0,45,90,135,180,225,270,315}:M && star {0,30,120,270}:M &&
        star {0,20,40,60,130,270}:M; } > small.hf
    colourings < small.hf > table
    # Of 2^n colourings of one vertex, 2 C(n, n/2 - 1) fold if its sectors are equal (Hull).
    [ "$(sed -n '1p; 4,7p' table | xargs)" = '8 1 2 1 112 3 4 2 12 3' ]
}

@test "the message names the rule that is broken, and what to flip" {
    run -1 --separate-stderr hf-layer <(star 0:M 30:M 120:M 270:V)
    # shellcheck disable=SC2154 # set by run
    [[ $stderr == *'3 M and 1 V at (0, 0) break the big-little-big rule'*'2 creases flipped, the fewest'* ]]
    [ -z "$output" ]
    run -1 hf-layer <(wrap)
    [[ $output == *'layer constraints'*'faces 1, 2 and 3'*'from V to M'*'1 crease flipped'*--mend* ]]
    run -1 hf-layer --mend <(piercing_strip)
    [[ $output == *'no layer order with any M and V'* ]]
}

@test "--mend restores a crease, names it and records it, and leaves a sound sheet alone" {
    hf-layer <(map 4 4) > good.hf
    hf-layer --mend good.hf 2>&1 | cmp - good.hf
    awk '$1 == "point" && $2 == 2 && $3 == 2 { middle = n + 1 } /^(vertex|point)/ { n++ }
        $1 == "crease" && ($2 == middle || $3 == middle) && !done++ { $4 = $4 == "M" ? "V" : "M"; $5 = -$5 }
        $1 != "layer"' good.hf > bad.hf
    hf-layer --mend bad.hf 2> notes | hf-validate > mended.hf
    diff <(grep ^crease good.hf) <(grep ^crease mended.hf)
    [ "$(grep -c '^change flipped.* 2 2' mended.hf) $(records change mended.hf)" = '1 1' ]
    grep 'flipped the crease.*(2, 2)' notes
    grep '1 crease flipped, the fewest possible' notes
}

@test "of equally few flips, --mend makes the one that restores the symmetry" {
    # Any of the five mountains will do; only the one opposite the valley keeps the mirror.
    for turn in 0 90; do
        star $((turn)):M $((turn + 60)):M $((turn + 120)):M $((turn + 180)):V $((turn + 240)):M \
            $((turn + 300)):M | hf-layer --mend |
            awk -v turn="$turn" '$1 == "change" { n++; off = turn ? $3 + $5 : $4 + $6 }
                END { exit n != 1 || off * off > 1e-18 }'
    done
}

@test "--mend short of steps still folds the sheet, and does not claim the fewest" {
    map 6 6 | sed 's/U 180/M -180/' > mountains.hf
    hf-layer --mend --limit 1000000 mountains.hf 2> notes | hf-validate > mended.hf
    maekawa mended.hf
    [ "$(grep -c '^crease.* V ' mended.hf)" = "$(records change mended.hf)" ]
    grep 'though fewer may do' notes
    run -3 hf-layer --mend --limit 1000 mountains.hf
    [[ $output == *--limit* ]]
}

@test "each allocation of --mend may fail" {
    command -v faulty-hf-layer || skip 'this linker cannot wrap malloc'
    wrap > wrap.hf
    HF_STARVE_STEP=${HF_STARVE_STEP:-7} "$ROOT/tests/starve.sh" hf-layer --mend wrap.hf
}
