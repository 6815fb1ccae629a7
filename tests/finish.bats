#!/usr/bin/env bats
# Drafts are finished as their designer would have drawn them.
load common
load patterns

# design NAME [NAME=VALUE]...: see design.awk.
design() {
    local setting settings=()
    for setting in "${@:2}"; do
        settings+=(-v "$setting")
    done
    awk -v design="$1" "${settings[@]}" -f "$ROOT/tests/design.awk"
}

# finish FILE [OPTION]...: writes FILE.hf, FILE.done as .cp, and the solver's remarks to FILE.log.
finish() {
    hf-import "$1" 2> /dev/null | hf-solve --foldable "${@:2}" 2> "$1.log" > "$1.hf"
    hf-export --format cp "$1.hf" > "$1.done"
}

# lacking A B [1]: how many creases of A are not in B; with 1, in their colour.
lacking() {
    awk -v colour="${3-}" -f "$ROOT/tests/covered.awk" "$1" "$2"
}

# restores WHOLE DRAFT: the finish has the lines of the whole design, in their colours, and no more.
restores() {
    finish "$2"
    [[ $(lacking "$1" "$2.done" 1) == 0 && $(lacking "$2.done" "$1" 1) == 0 ]]
}

@test "any one line of a bird base comes back" {
    design bird > whole
    for line in 2 3 4 5 21; do
        sed "${line}d" whole > draft
        restores whole draft
        grep -q 'added 1 crease, and kept every line of the draft$' draft.log
        [ "$(wc -l < draft.log)" = 1 ]
    done
}

@test "a line that stops short is extended, and runs on across given creases" {
    { border 4; printf '%s\n' '2 1 0 1 4' '3 2 0 2 4' '2 0 2 0.5 2'; } > draft
    finish draft
    [ "$(lacking draft draft.done 1)" = 0 ]
    printf '%s\n' '2 0 2 4 2' '2 1 0 1 4' '3 2 0 2 4' > whole
    [[ $(lacking whole draft.done) == 0 && $(lacking draft.done whole) == 0 ]]
}

@test "a rubbed-out patch is restored from its stubs, and a lost one from the symmetry" {
    design frog > whole
    design frog x=0.62 y=0.1 radius=0.45 stubs=1 > rubbed
    design frog x=0.8 y=0.5 radius=0.4 > lost
    [[ $(lacking whole rubbed) -ge 8 && $(lacking whole lost) -ge 4 ]]
    restores whole rubbed
    restores whole lost
}

@test "seeded damage to three designs: every line is kept, and only the designer's are added" {
    for seed in 1 2 3; do
        for name in bird frog miura; do
            design $name n=6 > whole
            design $name n=6 lose=3 seed=$seed > draft
            finish draft
            [[ $(lacking draft draft.done 1) == 0 && $(lacking draft.done whole) == 0 ]]
            [[ $(records change draft.hf) -gt 0 && $(records layer draft.hf) -gt 0 ]]
            # Two creases can be lost from a frog base's centre and leave it flat-foldable.
            [[ $name == frog || $(lacking whole draft.done) == 0 ]]
        done
    done
}

@test "many faults in a tessellation are each repaired" {
    design miura n=16 lose=25 > draft
    hf-import draft 2> /dev/null | hf-solve 2> log > solved
    [[ $(records change solved) == 25 && $(records face solved) == 256 ]]
}

@test "loose pleats are joined by a twist" {
    { border 6; printf '%s\n' '2 4 3 6 3' '3 4 3.5 6 3.5' '2 3 4 3 6' '3 2.5 4 2.5 6' \
        '2 2 3 0 3' '3 2 2.5 0 2.5' '2 3 2 3 0' '3 3.5 2 3.5 0'; } > draft
    finish draft
    [[ $(lacking draft draft.done 1) == 0 && $(records point draft.hf) -ge 4 ]]
    hf-validate -q draft.hf
}

@test "a crease that the draft's directions lack is found all the same" {
    # Creases at 0, 70 and 180 degrees fold flat only with one at 290.
    { border 4; awk 'BEGIN { t = 2 * cos(7 * atan2(1, 1) / 4.5) / sin(7 * atan2(1, 1) / 4.5)
        printf "2 2 2 4 2\n3 2 2 0 2\n3 2 2 %.17g 4\n", 2 + t
        printf "3 2 2 %.17g 0\n", 2 + t > "wanted" }'; } > draft
    finish draft
    [[ $(lacking wanted draft.done 1) == 0 && $(records change draft.hf) == 1 ]]
}

@test "a crease from border to border comes back where the symmetry shows it" {
    { border 8; printf '%s\n' '3 0 4 4 4' '2 4 4 8 4' '3 4 0 4 4' '3 4 4 4 8' \
        '3 0 1 1 0' '3 7 0 8 1' '2 8 7 7 8' '2 1 8 0 7'; } > whole
    { printf '1 %s\n' '0 0 1 0' '1 0 8 0' '8 0 8 8' '8 8 0 8' '0 8 0 1' '0 1 0 0'
        awk '$1 > 1' whole | grep -vx -e '3 0 1 1 0' -e '3 4 0 4 4'; } > draft
    finish draft
    [[ $(lacking whole draft.done) == 0 && $(lacking draft.done whole) == 0 ]]
}

@test "a lost line that leaves the rest closed is told from a wrong colour" {
    design bird | sed 21,22d > draft
    finish draft
    [[ $(lacking draft draft.done 1) == 0 && $(grep -c '^change added' draft.hf) -ge 2 ]]
    hf-import draft | hf-solve --foldable 2>&1 | grep 'added 2 creases, and kept every line'
    # No line in these directions mends six mountains round a vertex.
    { border 4; printf '2 2 2 %s\n' '0 0' '4 0' '4 4' '0 4' '0 2' '4 2'; } | hf-import > wrong.hf
    run -1 hf-solve --foldable --limit 10000000 wrong.hf
    [[ $output == *'2 creases flipped'*'--mend'* ]]
}

@test "a draft rounded to three decimals is restored" {
    design frog lose=2 seed=5 | awk '{ printf "%d %.3f %.3f %.3f %.3f\n", $1, 200 * $2, 200 * $3,
        200 * $4, 200 * $5 }' > draft
    finish draft
    grep -q 'added 2 creases, and kept every line' draft.log
}

@test "rounding that symmetry hides makes no sliver, nor does a loose end aimed by hand" {
    for end in '45.2 131.28' '45.2 131.1'; do
        { border 150; printf '%s\n' '2 0 0 75 31.07' '2 75 31.07 150 0' '2 150 0 118.93 75' \
            '2 118.93 75 150 150' '2 0 0 31.07 75' '2 31.07 75 0 150' '2 75 31.07 75 118.93' \
            '2 31.07 75 118.93 75' '3 0 0 150 150' '3 75 0 75 31.07' '3 0 75 31.07 75' \
            "2 0 150 $end"; } > draft
        finish draft
        grep -q 'added 4 creases, and kept every line' draft.log
    done
    grep -F 'moved the point (45.2, 131.1) to (45.26' draft.log
    hf-import draft 2> /dev/null | grep -q '^drawn .*45.2 131.1 '
}

@test "the finish keeps the sheet's name, comments and place, and is no draft" {
    design frog lose=1 seed=2 > frog.cp
    hf-import frog.cp 2> /dev/null | sed '1a # mine' > draft.hf
    hf-solve draft.hf > solved.hf
    [[ $(head -n 2 solved.hf) == $'sheet frog\n# mine' ]]
    [[ $(records draft draft.hf) == 1 && $(records draft solved.hf) == 0 ]]
    [[ $(records layer solved.hf) == 0 && $(grep -c ' U 180' solved.hf) == 1 ]]
    diff <(grep '^point' draft.hf) <(grep '^point' solved.hf)
}

@test "--count offers different finishes, best first, and --seed picks among them" {
    design frog x=0.9 y=0.5 radius=0.5 > draft
    finish draft
    hf-import draft 2> /dev/null > draft.hf
    hf-solve --foldable --count 4 draft.hf 2> log > four
    [[ $(records sheet four) == 4 && $(grep -c 'kept every line' log) == 4 ]]
    for n in 1 2 3 4; do
        hf-export --format cp --sheet $n four > $n.cp
        [ "$(lacking draft $n.cp 1)" = 0 ]
    done
    cmp 1.cp draft.done
    for n in 2 3 4; do
        [ $(($(lacking $n.cp $((n - 1)).cp) + $(lacking $((n - 1)).cp $n.cp))) -gt 0 ]
    done
    for seed in 1 2 3 4; do
        hf-solve --seed $seed draft.hf 2> /dev/null | cksum
    done | sort -u > sums
    [ "$(wc -l < sums)" -gt 1 ]
}

@test "with no steps to search in, the paper's algorithm fills the hole, and says what it drops" {
    design frog x=0.7 y=0.3 radius=0.15 stubs=1 > draft
    hf-import draft 2> /dev/null | hf-solve --limit 1 2> log > solved
    [[ $(records open solved) == 0 && $(records drawn solved) == 0 ]]
    hf-export --format cp solved > solved.cp 2> /dev/null
    dropped=$(grep -c '^change dropped' solved) || :
    [[ $dropped -ge $(lacking draft solved.cp) && $(grep -c ': dropped the crease' log) == "$dropped" ]]
}

@test "a search that runs out keeps the repairs that it has" {
    design frog x=0.5 y=-0.42 radius=0.46 stubs=1 | awk '$2 + $4 > 0' > draft
    design frog x=-0.5 y=0.42 radius=0.46 stubs=1 | awk '$2 + $4 <= 0' >> draft
    hf-import draft 2> /dev/null > draft.hf
    for ((limit = 50000; limit < 20000000; limit += limit / 2)); do
        hf-solve --limit $limit draft.hf 2>&1 > /dev/null | grep -o -e 'added.*' -e 'gave up' || :
    done | uniq > summaries
    cat summaries
    [[ $(wc -l < summaries) -ge 3 && $(tail -n 1 summaries) == *'kept every line'* ]]
    sed -n 's/.*dropped //p' summaries | sort -cnr
}

@test "without its draft record, a sheet's holes alone are filled, and lost lines are named" {
    design frog x=0.7 y=0.3 radius=0.15 stubs=1 | hf-import 2> /dev/null | grep -vx draft > holed.hf
    hf-solve holed.hf 2> log > solved
    diff <(grep '^vertex' holed.hf) <(grep '^vertex' solved)
    [[ $(records change solved) -gt 0 && $(tail -n 1 log) == *': added '* ]]
}

@test "a blank sheet is no answer to a draft" {
    printf 'vertex %s\n' '0 0 0 0' '4 0 4 0' '4 4 4 4' '0 4 0 4' > draft.hf
    printf '%s\n' draft 'drawn 1 1 2 2 V 180' >> draft.hf
    run -3 hf-solve --limit 1 draft.hf
    [[ $output == *'gave up'*'--limit'* ]]
    hf-solve --foldable draft.hf | grep -qx 'crease [0-9]* [0-9]* V 180'
}

@test "--mend flips a wrong colour, in a draft or in a finished sheet" {
    design frog > whole
    awk 'NR == 5 { $1 = 5 - $1 } 1' whole > wrong
    hf-import wrong > wrong.hf
    run -1 hf-solve --foldable wrong.hf
    [[ $output == *'flip the crease'*'--mend'* ]]
    finish wrong --mend
    [[ $(lacking whole wrong.done 1) == 0 && $(grep -c '^change flipped' wrong.hf) == 1 ]]
    sed 27d wrong > both
    finish both
    grep -q 'may have the wrong colour; --mend' both.log
    finish both --mend
    [[ $(lacking whole both.done 1) == 0 && $(lacking both.done whole 1) == 0 ]]
    grep -q 'added 1 crease, flipped 1 and dropped 0' both.log
}

@test "the records of a draft are checked" {
    square() { printf '%s\n' '0 0 0 0' '4 0 4 0' '4 4 4 4' '0 4 0 4' "$@"; }
    square 'free 1 2' 'drawn 1 1 2 2 M -180' | hf-validate -q
    run -1 hf-validate < <(square 'free 1 3')
    [[ $output == *':5: '*'free 1 3 is not straight'*'vertex 2' ]]
    run -1 hf-validate < <(square 'free 1 2' 'free 1 2')
    [[ $output == *overlaps* ]]
    run -1 hf-validate < <(square 'drawn 1 1 2 2 M 180')
    [[ $output == *'kind M does not go with 180'* ]]
    run -1 hf-validate < <(square 'face 1 2 3 4' 'drawn 1 1 2 2 V 180')
    [[ $output == *'the sheet has none'* ]]
    run -2 hf-validate < <(square 'change bent 1 1 2 2')
    [[ $output == *'use added, moved, flipped or dropped'* ]]
}

@test "a rough drawing of the frog base comes back clean, and each change is on record" {
    hf-import samples/rough.cp | hf-solve --mend > out.hf
    hf-export --format cp out.hf > out.cp
    cp samples/draft.cp whole
    finish whole
    [[ $(lacking whole.done out.cp 1) == 0 && $(lacking out.cp whole.done 1) == 0 ]]
    for change in added flipped dropped moved; do
        grep -q "^change $change" out.hf
    done
}

@test "property: a stray line goes with --mend, and nothing else changes" {
    design frog > whole
    for seed in 1 2 3 4 5 6; do
        awk -v s=$seed '1; END { print 2 + s % 2, s / 9 - 0.4, 0.13, s / 7 - 0.31, 0.47 }' whole > draft
        finish draft --mend
        [[ $(lacking whole draft.done 1) == 0 && $(lacking draft.done whole 1) == 0 ]]
    done
}

@test "half a design is mirrored" {
    design frog > whole
    awk '$1 == 1 || ($2 < 1e-9 && $4 < 1e-9)' whole > draft
    finish draft
    [[ $(lacking whole draft.done) == 0 && $(lacking draft.done whole) == 0 ]]
}

# mirrored FILE: its lines, reflected in the diagonal.
mirrored() {
    awk '{ print $1, $3, $2, $5, $4 }' "$1"
}

@test "property: a hole across a mirror line gets a symmetric finish" {
    for place in 0.2 0.35 0.5 0.65; do
        design frog x=$place y=$place radius=0.62 stubs=1 > draft
        finish draft
        mirrored draft.done > image
        [[ $(lacking draft draft.done 1) == 0 && $(lacking image draft.done) == 0 ]]
    done
}

@test "a pair of creases that only the colours of their neighbours show comes back" {
    # Twelve creases meet on a mirror line. Without the two to the upper corners they would fold
    # too, if a third lost one were a valley; but its mirror image is a mountain.
    printf '%s\n' '3 4 8' '2 4 0' '2 2 8' '2 6 8' '3 0 0' '3 8 0' '2 2 0' '2 6 0' '2 0 4' '2 8 4' \
        '3 0 8' '3 8 8' > ends
    { border 8 && awk '{ print $0, 4, 4 }' ends; } > whole
    for lost in 3 4 7 8 9 10; do
        { border 8 && awk -v lost=$lost 'NR <= 10 && NR != lost {
            print $0, ($2 + 12) / 4, ($3 + 12) / 4 }' ends; } > draft
        restores whole draft
    done
}

@test "of two finishes, the one that repeats the draft's motifs is chosen" {
    design bird > whole
    design bird x=0 y=0 radius=0.3 > draft
    finish draft
    [[ $(lacking whole draft.done) == 0 && $(lacking draft.done whole) == 0 ]]
}

@test "new creases end at the vertices that lost ones have left on the border" {
    design frog > whole
    # The border is in pieces, as an editor leaves it.
    { awk '$1 == 1 { t[1] = 0; t[2] = sqrt(0.125); t[3] = 0.5; t[4] = 1 - t[2]; t[5] = 1
            for (i = 1; i < 5; i++)
                print 1, $2 + t[i] * ($4 - $2), $3 + t[i] * ($5 - $3),
                    $2 + t[i + 1] * ($4 - $2), $3 + t[i + 1] * ($5 - $3) }' \
        OFMT=%.17g whole
        design frog x=0.6 y=0.6 radius=0.75 | awk '$1 > 1'; } > draft
    finish draft
    [[ $(lacking whole draft.done) == 0 && $(lacking draft.done whole) == 0 ]]
}

@test "a spare vertex on the border draws no crease into a part that is whole" {
    design yakko > whole
    for line in {11..18}; do
        sed "${line}d" whole > draft
        restores whole draft
    done
}

@test "property: a design that has lost a third of its lines comes back, with or without --mend" {
    design frog > whole
    for seed in 1 2 3 4 5 6; do
        design frog lose=13 seed=$seed > draft
        finish draft
        [[ $(lacking whole draft.done) == 0 && $(lacking draft.done whole) == 0 ]]
        { cat draft && echo 3 0.9 0.05 0.95 0.1; } > stray
        finish stray --mend
        [[ $(lacking draft stray.done 1) == 0 && $(lacking stray.done whole) == 0 ]]
    done
}

@test "property: a traced design that has lost many lines is finished" {
    for seed in 1 2 3 4 5 6; do
        # Each vertex moves by its own small amount, but not off the border.
        design frog lose=8 seed=$seed | awk -v s=$seed '
            function off(u, v) { return u * u > 0.99 ? u : u + sin(s + 97 * u + 61 * v) / 1500 }
            { print $1, off($2, $3), off($3, $2), off($4, $5), off($5, $4) }' > draft
        finish draft --mend
        grep -q 'added .* and kept every line' draft.log
        hf-validate draft.hf > /dev/null
    done
}

@test "a part that breaks the symmetry by design is not mirrored" {
    # A Miura fold has a mirror line across its middle; here one corner is folded in too.
    { design miura n=6 && echo 3 0.3 0 0.05 0.2; } > whole
    { design miura n=6 lose=12 seed=1 && echo 3 0.3 0 0.05 0.2; } > draft
    finish draft
    [[ $(lacking whole draft.done) == 0 && $(lacking draft.done whole) == 0 ]]
}

@test "a mistake on both sides of a mirror line is reported on both" {
    design frog > whole
    # Each of the eight short valleys runs a little past its inner vertex.
    awk '$1 == 3 && ($2 || $3) { $2 += ($2 - $4) / 22; $3 += ($3 - $5) / 22 } 1' CONVFMT=%.17g \
        whole > draft
    restores whole draft
    [ "$(grep -c '^change moved' draft.hf)" = 8 ]
}

@test "a letter fold in thirds has two states at any number of decimals" {
    for third in 0.33,0.67 0.333,0.667 0.33333,0.66667; do
        { border 1 && printf '3 %s 0 %s 1\n' "${third%,*}"{,} "${third#*,}"{,}; } | hf-import |
            hf-layer --count | grep -x 2
    done
}

@test "ends that just miss a vertex are joined to it, and no short crease is added" {
    design bird > whole
    awk 'NR == 4 || NR == 5 { $2 += 0.001; $3 += 0.001 } 1' CONVFMT=%.17g whole > draft
    finish draft --mend
    grep -q 'added 0 creases' draft.log
    [[ $(lacking whole draft.done 1) == 0 && $(lacking draft.done whole 1) == 0 ]]
}

@test "a gap in the border is closed, with a note" {
    { border 4 | sed '1s/4 0$/3 0/' && echo 2 1 0 1 4; } | hf-import 2> notes | folds | grep -x '1,0 1,4 M -180'
    grep 'closed the gap in the border from (.*3, 0)' notes
}

@test "a draft that cannot be finished names its trouble, and --partial marks it" {
    hf-import samples/draft.cp > draft.hf
    run -3 hf-solve --foldable --partial --limit 1 draft.hf
    [[ $output == *'do not close up at ('* && $output == *$'\nfault '* ]]
}
