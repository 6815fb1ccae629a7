#!/usr/bin/env bats
# --limit bounds all of a program's work, and a program that gives up says what ran out.
load common

# crown N: a regular polygon of 2 N corners that is gathered into a zigzag.
crown() {
    awk -v n="$1" 'BEGIN {
        pi = atan2(0, -1); half = sin(pi / n / 2)
        for (i = 0; i < 2 * n; i++)
            printf "%.17g %.17g %.17g %.17g %.17g\n", cos(pi * i / n), sin(pi * i / n),
                0.6 * cos(pi * i / n), 0.6 * sin(pi * i / n), i % 2 * 1.6 * half }'
}

@test "a small problem is still filled with no steps to search in" {
    crown 12 | hf-solve --limit 1 | hf-validate > fill.hf
    [[ $(records open fill.hf) == 0 && $(records face fill.hf) -ge 22 ]]
}

@test "the paper's algorithm draws on the limit too" {
    crown 30000 > large.hf
    run -3 --separate-stderr hf-solve --limit 1 large.hf
    # shellcheck disable=SC2154 # set by run
    [[ -z $output && $stderr == *'gave up filling: '*'--limit'* ]]
}

@test "molecules whose layers stay undecided are not given up for another fill" {
    hf-tree samples/lizard.tree > lizard.hf
    run -3 hf-solve --foldable --limit 1 lizard.hf
    [[ $output == *'no layer order turned up for the molecules'* && $output != *ignored* ]]
}

@test "a line drawn 20,000 times is one crease" {
    { printf '1 %s\n' '0 0 4 0' '4 0 4 4' '4 4 0 4' '0 4 0 0' &&
        awk 'BEGIN { while (i++ < 20000) print 3, 0, 0, 4, 4 }'; } | hf-import --limit 1 > once.hf
    [ "$(records crease once.hf)" = 1 ]
}
