#!/usr/bin/env bats
# hf-import finds the holes in a pattern, or opens those that the user chooses.
load common
load patterns

@test "a finished pattern has no hole and no message, even when rounded" {
    grid 6 | hf-import > exact.hf 2> notes
    [ "$(shape exact.hf)" = '2D 36 0' ]
    [ ! -s notes ]
    grid 6 | awk '{ print $1, .8 * $2 / 7 - .6 * $3 / 7, .6 * $2 / 7 + .8 * $3 / 7,
        .8 * $4 / 7 - .6 * $5 / 7, .6 * $4 / 7 + .8 * $5 / 7 }' | hf-import > rounded.hf
    [ "$(shape rounded.hf)" = '2D 36 0' ]
}

@test "any one inner crease that is rubbed out is found again, with its letter" {
    grid 5 > whole.cp
    awk '{ row[NR] = $0 } END { for (i = 1; i <= NR; i++) if (row[i] !~ /[05]/)
        for (k = 1; k <= NR; k++) if (k != i) print row[k] > ("less" i ".cp") }' whole.cp
    hf-import less*.cp > holed.hf 2> notes
    [ "$(records sheet holed.hf) $(grep -c 'opened 1 face' notes)" = '24 24' ]
    hf-solve --foldable holed.hf | folds | uniq -c | sed 's/^ *//' |
        diff - <(hf-import whole.cp | folds | sed 's/^/24 /')
}

@test "faults that lie apart get a hole each" {
    grid 8 | grep -v -e ' 2 2 2 3$' -e ' 6 5 6 6$' | hf-import > holed.hf
    [ "$(shape holed.hf)" = '2D 60 2' ]
}

@test "seeded rubbings: each is opened, filled, and comes back with no hole" {
    grid 6 | awk '{ for (i = 1; i <= 30; i++) { s[i] = ((NR > 1 ? s[i] : i) * 75 + 74) % 65537
        if ($1 == 1 || s[i] % 11) print > (i ".cp") } }'
    hf-import {1..30}.cp > holed.hf
    [ "$(awk '$1 == "sheet" { seen = 0 } $1 == "open" && !seen++' holed.hf | wc -l)" -eq 30 ]
    hf-solve holed.hf | awk '$1 == "sheet" { close(file); file = ++n ".hf" } { print > file }'
    for i in {1..30}; do hf-export "$i.hf" > "$i.fold"; done
    hf-import {1..30}.fold > again.hf
    [[ $(records sheet again.hf) == 30 && $(shape again.hf) == '2D '*' 0' ]]
}

@test "a crease at a wrong angle is opened, and the message says by how much" {
    grid 6 | sed 's/ 3 2 3 3$/ 3 2 3.2 3/' | hf-import > holed.hf 2> notes
    grep 'opened .* miss closing up by [0-9.]* degrees' notes
    [[ $(hf-solve --limit 1000000 holed.hf | shape) == '2D '*' 0' ]]
}

@test "a draft loses no line, whatever is rubbed out or cut short" {
    for seed in $(seq 12); do
        grid 6 | awk -v s="$seed" '{ s = (s * 75 + 74) % 65537 } $1 > 1 && s % 7 == 0 { next }
            $1 > 1 && s % 7 == 1 { $4 = ($2 + $4) / 2; $5 = ($3 + $5) / 2 } 1' > "$seed.cp"
        awk '$1 > 1 { a = $2 "," $3; b = $4 "," $5; print (a < b ? a " " b : b " " a), $1 == 2 ? "M" : "V" }' \
            "$seed.cp" | LC_ALL=C sort
    done > wanted
    hf-import {1..12}.cp | hf-validate | tee drafts.hf | awk '$1 == "sheet" { close(sorter); n = 0 }
        $1 == "vertex" || $1 == "point" { place[++n] = $2 "," $3 }
        $1 == "crease" || $1 == "rim" { line(place[$2], place[$3], $4) }
        $1 == "drawn" { line($2 "," $3, $4 "," $5, $6) }
        function line(a, b, kind) { print (a < b ? a " " b : b " " a), kind | sorter }' \
        sorter='LC_ALL=C sort' | diff - wanted
    [ "$(records draft drafts.hf)" = 12 ]
}

@test "the border along a hole is free, and folded to fit" {
    { border 2 && printf '2 1 1 %s\n' '0 0' '2 0'; } | hf-import > sheet.hf 2> notes
    grep '(1, 1) miss closing up by 180' notes
    [ "$(grep ^free sheet.hf | sort | xargs)" = 'free 2 3 free 3 4 free 4 1' ]
    [ "$(shape sheet.hf)" = '2D 1 1' ]
}

@test "lines that float or stop short are drawn records, in a hole" {
    { border 4 && printf '%s\n' '2 1 0 1 3' '3 2 1 3 1' '3 3 1 3 2' '3 3 2 2 1'; } | hf-import > sheet.hf
    [ "$(records face sheet.hf) $(records drawn sheet.hf) $(records free sheet.hf)" = '0 4 5' ]
}

@test "wrong letters make no draft, but a crease that changes its letter on a straight does" {
    grid 4 | sed 's/^2 2 1 2 2$/3 2 1 2 2/' | hf-import > wrong.hf
    [ "$(records draft wrong.hf) $(shape wrong.hf)" = '0 2D 16 0' ]
    grid 4 | grep -v '^2 2 . 2 .$' | hf-import > lost.hf
    [ "$(records draft lost.hf) $(shape lost.hf)" = '1 2D 12 0' ]
}

@test "creases finer than the tolerance are not crushed" {
    grid 4 | awk '{ for (i = 2; i <= 5; i++) if ($i == 2) $i = "1.0001" } 1' > fine.cp
    [ "$(hf-import fine.cp | shape)" = '2D 16 0' ]
    grep -v '^3 1 1 1 1.0001$' fine.cp | hf-import > holed.hf
    [ "$(records draft holed.hf) $(shape holed.hf)" = '1 2D 14 1' ]
}

@test "a chosen hole drops its lines, loose ones too, and is no draft" {
    { grid 4 && echo 2 0.2 0.2 0.8 0.7; } | hf-import --hole 0.1,0.9 --hole 1.5,0.5 > sheet.hf
    [ "$(shape sheet.hf)" = '2D 14 1' ]
    [ "$(grep -cE '^(draft|drawn|free)' sheet.hf)" = 0 ]
}

@test "--cut keeps the file's folded form and its open regions" {
    hf-split samples/hexagon.hf | tee split.hf | hf-export > split.fold
    hf-import --cut '-0.3,1 1,1 1,2 -0.3,2' split.fold > cut.hf
    [ "$(shape cut.hf)" = '2D 2 3' ]
    diff <(grep ^vertex split.hf) <(grep ^vertex cut.hf)
    [[ $(hf-solve cut.hf 2> notes | shape) == '2D '*' 0' ]]
    [ ! -s notes ]
    hf-import --cut '2,1 5,1 5,3 2,3' split.fold > joined.hf
    [ "$(shape joined.hf)" = '2D 2 2' ]
    diff <(grep ^vertex split.hf) <(grep ^vertex joined.hf)
}

@test "--hole opens the face there, and neighbours join" {
    grid 4 > whole.cp
    [ "$(hf-import --hole 1.5,1.5 --hole 2.5,1.5 whole.cp | shape)" = '2D 14 1' ]
    [ "$(hf-import --hole 0.5,0.5 --hole 2.5,2.5 whole.cp | shape)" = '2D 14 2' ]
    refused 2 'off the paper' --hole 9,9 < whole.cp
    refused 2 'needs X,Y' --hole 9 < whole.cp
}

@test "--cut opens exactly its polygon" {
    grid 4 | hf-import --cut '2,0.5 3.5,2 2,3.5 0.5,2' > cut.hf
    near 4.5 "$(awk '$1 == "vertex" || $1 == "point" { x[++n] = $2; y[n] = $3 }
        $1 == "open" { for (i = 2; i <= NF; i++) { a = $i; b = i < NF ? $(i + 1) : $2
            area += (x[a] * y[b] - x[b] * y[a]) / 2 } } END { print area }' cut.hf)"
    hf-solve --foldable cut.hf > fill.hf
    [[ $(shape fill.hf) == '2D '*' 0' && $(records layer fill.hf) -gt 0 ]]
    grid 4 | refused 2 'does not touch itself' --cut '1,1 3,3 3,1 1,3'
}

@test "--outline keeps only the folded boundary" {
    grid 4 | hf-import --outline > outline.hf
    [ "$(records vertex outline.hf)" = 16 ]
    [ "$(shape outline.hf)" = '2D 0 0' ]
    [ "$(grep ^vertex outline.hf | cut -d ' ' -f 5- | sort -u | wc -l)" -eq 3 ]
}

@test "a search that runs out is status 3" {
    grid 6 | grep -v ' 3 [123] 3 [234]$' | refused 3 '--limit allows more' --limit 1
}

@test "random lines are not refused: the whole sheet is opened, unfolded, with all their length" {
    { border 100 && awk 'BEGIN { for (s = 1; i < 25; i++) { printf "%d", 2 + i % 2
        for (k = 0; k < 4; k++) printf " %d", (s = (s * 75 + 74) % 65537) % 101; print "" } }'; } > random.cp
    hf-import --no-snap random.cp > draft.hf
    [ "$(records face draft.hf) $(awk '$1 == "vertex" && ($2 != $4 || $3 != $5)' draft.hf)" = '0 ' ]
    total() { awk -v type="$1" '$1 ~ type { sum += sqrt(($2 - $4) ^ 2 + ($3 - $5) ^ 2) } END { print sum }' "$2"; }
    near "$(total '^drawn$' draft.hf)" "$(total '^[23]$' random.cp)" 0.1
}
