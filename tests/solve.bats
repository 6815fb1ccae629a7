#!/usr/bin/env bats
# hf-solve: fills known by hand, and random problems judged by judge.awk.
load common
load fills

@test "a square folded corner to corner gets one diagonal crease" {
    [[ $(hf-solve samples/diagonal.hf | grep -v -e '^vertex' -e '^#' | xargs) == \
        'sheet diagonal face 1 2 3 face 1 3 4 crease 1 3 U 180' ]]
}

@test "a triangle folded onto a line gets a rabbit ear at its incentre" {
    # The 5-12-13 triangle has inradius 2, and its long side is touched 10 from (12, 0).
    printf 'vertex %s\n' '0 0 -2 0' '12 0 10 0' '2.769230769230769 3.846153846153846 0 0' '0 5 3 0' |
        hf-solve > fill.hf
    [[ $(records point fill.hf) == 1 && $(records crease fill.hf) == 4 ]]
    read -r _ x y fx fy < <(grep '^point' fill.hf)
    near "$x" 2
    near "$y" 2
    near "$fx" 0
    near "${fy#-}" 2
}

@test "the square's matching boundaries get the waterbomb and preliminary bases" {
    hf-solve samples/waterbomb.hf > fill.hf
    [[ $(records crease fill.hf) == 8 && $(grep '^point' fill.hf) == 'point 1 1 '* ]]
    # The waterbomb base as it is folded, with two of its eight rays left flat.
    printf 'vertex %s\n' '0 0 -1 0' '2 0 1 0' '2 1 0 0' '2 2 1 0' '0 2 -1 0' '0 1 0 0' |
        hf-solve > fill.hf
    [[ $(records crease fill.hf) == 6 && $(grep '^point' fill.hf) == 'point 1 1 '* ]]
    printf 'vertex %s\n' '0 0 0 0' '1 0 1 0' '2 0 0 0' '2 1 0 1' '2 2 0 0' '1 2 1 0' '0 2 0 0' '0 1 0 1' |
        hf-solve > fill.hf
    [[ $(records point fill.hf) == 1 && $(grep '^point' fill.hf) == 'point 1 1  1 1' ]]
}

@test "a fold toward the front is a valley, whichever way round the vertices run" {
    hf-solve samples/right-angle.hf | grep -qx 'crease 2 5 V 90'
    grep '^vertex' samples/right-angle.hf > in.hf
    awk '{ $6 = -$6 } 1' in.hf | hf-solve | grep -qx 'crease 2 5 M -90'
    awk '{ line[NR] = $0 } END { while (NR) print line[NR--] }' in.hf | hf-solve |
        grep -qx 'crease 2 5 V 90'
}

@test "above 3D a crease has an angle and no direction, up to 128 dimensions" {
    awk '$1 == "vertex" { z = $6; for (i = 6; i < 131; i++) $i = 0; $131 = z } 1' \
        samples/right-angle.hf | hf-solve | grep -qx 'crease 2 5 U 90'
}

@test "an arm of a U folds outward along one crease" {
    [[ $(hf-solve samples/horseshoe.hf | grep '^crease') == 'crease 3 6 U 180' ]]
}

@test "unfolded paper is one face, and a sampled disc folded in half is two" {
    [[ $(square '0 0' '0 1' '1 1' '1 0' | hf-solve | grep -E '^(face|point|crease)') == 'face 1 2 3 4' ]]
    [[ $(folded_disc 20000 | hf-solve | grep '^crease') == 'crease 1 10001 U 180' ]]
}

@test "given faces stay as they are, and a finished sheet is unchanged" {
    hf-split samples/hexagon.hf > part.hf
    hf-solve part.hf > fill.hf
    [ "$(records open fill.hf) $(judge < fill.hf)" = '0 1' ]
    run -1 grep -vxFf fill.hf <(grep -v '^open' part.hf)
    hf-solve fill.hf | cmp - fill.hf
}

@test "invalid input is refused without hf-validate" {
    run -1 --separate-stderr hf-solve samples/stretched.hf
    [[ -z $output ]]
}

@test "a tolerance finer than the coordinates gives up, and does not say no" {
    run -3 hf-solve -t 0 samples/hexagon.hf
    [[ $output == *'gave up'* ]]
}

@test "random folded polygons are filled exactly, with no idle line or point" {
    [[ $(problems 1 600 | hf-solve | hf-validate | judge tidy=1) == 600 ]]
}

@test "every rounded, noisy or partly folded problem that is accepted is filled" {
    problems 2 1000 rough | hf-validate > in.hf 2> /dev/null || (($? <= 2))
    (($(records sheet in.hf) > 700))
    [[ $(hf-solve in.hf | judge limit=1e-4) == $(records sheet in.hf) ]]
}

@test "noise that takes up nearly all of the tolerance is filled too" {
    problems 3 2000 rough | hf-validate -v 2> report > in.hf || (($? <= 2))
    awk 'FNR == NR { if (/: valid:/) worst[++n] = $NF; next }
        $1 == "sheet" && (noisy = worst[++k] > 1e-9) { print; print "tolerance", 1.05 * worst[k]; next }
        noisy' report in.hf > tight.hf
    (($(records sheet tight.hf) > 500))
    [[ $(hf-solve tight.hf | judge limit=1.1e-4) == $(records sheet tight.hf) ]]
}

@test "large boundaries of each of the benchmark's families are filled" {
    for family in crown molecule pleats spiral comb; do
        [[ $("${HF_BUILD:-$ROOT/.build/plain}/bench" . $family 2500 | hf-solve | judge tidy=1) == 1 ]]
    done
}

@test "the index finds what a plain scan finds" {
    index 1 300
}

@test "the judge of these tests refuses a stretched or missing face" {
    hf-solve samples/rabbit-ear.hf > fill.hf
    run -1 judge < <(sed 's/^point 1 1 /point 1 1.00001 /' fill.hf)
    run -1 judge < <(grep -v 'face 1 2 5' fill.hf)
}
