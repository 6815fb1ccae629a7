#!/usr/bin/env bats
# hf-layer finds, counts and refuses layer orders, and hf-validate checks them.
load common
load paper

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
    hf-layer --state 1180591620717411303424 pleats.hf | hf-validate -q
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
        awk -v letters="$letters" '$1 == "crease" {
            $4 = substr(letters, ++n, 1); $5 = $4 == "M" ? -180 : 180 } 1' map.hf > given.hf
        valleys=${letters//M/}
        if ((${#valleys} % 2)); then
            hf-layer given.hf | grep '^crease' | diff - <(grep '^crease' given.hf)
        else
            run -1 hf-layer given.hf
            [[ $output == *'faces 1, 2, 3 and 4'*'(1, 1)' ]]
        fi
    done
}

@test "flaps may overlap in a circle" {
    [ "$(box_flaps | hf-layer --count)" = 16 ]
}

@test "two long flaps cannot both wrap a short panel, and the count is then 0" {
    printf '%s\n' '0 0 0 0' '3 0 3 0' '4 0 2 0' '7 0 5 0' '7 1 5 1' '4 1 2 1' '3 1 3 1' '0 1 0 1' |
        hf-solve | sed 's/U 180/V 180/' > wrap.hf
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
    # A strip that goes round a square and through its own first face.
    awk 'BEGIN { split("0 3 4 5 7", x); split("0 3 3 2 2", u); split("0 0 1 1 -1", z)
        for (i = 1; i <= 5; i++) print x[i], 0, u[i], 0, z[i]
        for (i = 5; i >= 1; i--) print x[i], 1, u[i], 1, z[i] }' | hf-solve > loop.hf
    run -1 hf-layer loop.hf
    [[ $output == *'these faces cross'* ]]
}

@test "in 3D, a flap folded onto a wall is ordered, either way" {
    awk 'BEGIN { split("0 2 4 5", x); split("0 2 2 2", u); split("0 0 2 1", z)
        for (i = 1; i <= 4; i++) print x[i], 0, u[i], 0, z[i]
        for (i = 4; i >= 1; i--) print x[i], 1, u[i], 1, z[i] }' | hf-solve > wall.hf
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
    [ "$(sort -u counts | wc -l)" -eq 1 ]
}

@test "what is not decided is status 3, and an open sheet is pointed to hf-solve" {
    run -3 hf-layer --count --limit 100 <(map 3 3)
    [[ $output == *undecided*--limit* ]]
    run -3 hf-layer <(printf '%s\n' '0 0 0 0 0 0' '1 0 1 0 0 0' '1 1 1 0 0 1' '0 1 .5 .5 .5 .5' | hf-solve)
    run -2 hf-layer samples/hexagon.hf
    [[ $output == *'hf-solve --foldable'* ]]
}
