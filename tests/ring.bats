#!/usr/bin/env bats
# samples/ring.awk folds a hole's boundary from the creases outside it.
load common

SQUARE=('0 0' '2 0' '2 2' '0 2')

ring() {
    printf '%s\n' "$@" | awk -f samples/ring.awk
}

# images: each vertex, rounded, on one line.
images() {
    awk '$1 == "vertex" { for (k = 2; k <= NF; k++) printf "%g%s", int($k * 1e6 + 1e7 + 0.5) / 1e6 - 10, k < NF ? " " : "; " }'
}

@test "a valley lifts the paper beyond it, and a mountain lowers it, whichever way the corners run" {
    ring "${SQUARE[@]}" 'crease 2 1 3 1 90' 'crease -1 1 0 1 90' > valley.hf
    [ "$(images < valley.hf)" = '0 0 0 0 0; 2 0 2 0 0; 2 1 2 1 0; 2 2 2 1 1; 0 2 0 1 1; 0 1 0 1 0; ' ]
    hf-solve valley.hf | grep '^crease 3 6 V 90$'
    ring '0 0' '0 2' '2 2' '2 0' 'crease 2 1 3 1 -90' 'crease 0 1 -1 1 -90' | hf-solve | grep '^crease 3 6 M -90$'
}

@test "flat folds give a flat boundary" {
    [ "$(ring "${SQUARE[@]}" 'crease 0 0 -1 -1 180' 'crease 2 2 3 3 180' | images)" = '0 0 0 0; 2 0 2 0; 2 2 2 2; 0 2 2 0; ' ]
}

@test "creases that meet at a corner are crossed in turn, in whatever order they are listed" {
    # The corner of a tray, whose spare paper is folded into a flap, touches the hole from outside.
    tray=('crease 0 0 1 -1 -180' 'crease 0 0 1 0 135' 'crease 0 0 0 -1 135' 'crease 0 2 0 3 90' 'crease -2 0 -3 0 90')
    ring '0 0' '1 2' '-2 2' '-2 -1' "${tray[@]}" | hf-solve | grep -c '^crease.* V 90$' | grep -x 2
}

@test "a ring that does not close says by how much, and which tolerance accepts rounded angles" {
    run -1 ring "${SQUARE[@]}" 'crease 2 1 3 1 90' 'crease 0 1 -1 1 30'
    [[ $output == *'does not close'*'off by 1 '*'turned by 60 degrees' ]]
    sed '$s/60/59.9/' samples/steps.ring > rounded.ring
    run -1 awk -f samples/ring.awk rounded.ring
    [[ $output =~ 'turned by 0.1 degrees'.*(tolerance=[0-9.e-]+) ]]
    awk -f samples/ring.awk -v "${BASH_REMATCH[1]}" rounded.ring | hf-solve | hf-validate -q
}

@test "bad lines are named" {
    for line in 'crease 5 5 6 6 90:neither end' 'crease 2 1 1 1 90:into the hole' 'crease 2 1 3 1 200:-180 to 180' \
        'crease 2 1 3 x 90:not a number' 'crease 2 1 2 1 90:no length' '1 2 3:expected'; do
        run -2 ring "${SQUARE[@]}" "${line%:*}"
        [[ $output == 'ring.awk: line 5: '*"${line#*:}"* ]]
    done
    run -2 ring '0 0' '1 1'
}

@test "gawk and mawk agree" {
    command -v gawk && command -v mawk || skip 'needs both'
    cmp <(gawk -f samples/ring.awk samples/steps.ring) <(mawk -f samples/ring.awk samples/steps.ring)
    cmp <(gawk -f samples/curved.awk -v taper=0.2) <(mawk -f samples/curved.awk -v taper=0.2)
}
