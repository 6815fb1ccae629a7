#!/usr/bin/env bats
# hf-solve's choice among fills: --seed, --count, --all, --tries and --trace.
load common
load fills

# patterns: each sheet's inner points on the paper, rounded and sorted, on one line.
patterns() {
    awk '$1 == "sheet" { k++ } $1 == "point" { printf "%d %.6f,%.6f\n", k, $2 + 1e-9, $3 + 1e-9 }' | sort |
        awk '{ line[$1] = line[$1] " " $2 } END { for (k in line) print line[k] }' | sort
}

# measure WHAT: for each sheet, its creases' total length or its faces' least area over perimeter.
measure() {
    awk -v what="$1" 'function span(a, b) { return sqrt((x[a] - x[b]) ^ 2 + (y[a] - y[b]) ^ 2) }
        $1 == "sheet" { k++; n = 0; least[k] = 1e99 }
        $1 == "vertex" || $1 == "point" { x[++n] = $2; y[n] = $3 }
        $1 == "crease" { total[k] += span($2, $3) }
        $1 == "face" { area = edge = 0; $(NF + 1) = $2
            for (i = 2; i < NF; i++) { j = $(i + 1); area += x[$i] * y[j] - x[j] * y[$i]; edge += span($i, j) }
            if (area / edge < least[k]) least[k] = area / edge }
        END { for (i = 1; i <= k; i++) printf "%.12g\n", what == "length" ? total[i] : least[i] }'
}

# never_above A B: no number in file A is above its fellow in B, and some are below.
never_above() {
    paste "$1" "$2" | awk '$1 > $2 * (1 + 1e-8) { worse++ } $1 < $2 { better++ } END { exit worse || !better }'
}

@test "a seed gives the same fill again, and another seed another" {
    hf-solve --seed 7 samples/crown.hf > a.hf
    hf-solve --seed 7 samples/crown.hf | cmp - a.hf
    run -1 cmp -s a.hf <(hf-solve --seed 8 samples/crown.hf)
}

@test "random fills of random problems are exact" {
    [[ $(problems 5 300 | hf-solve --seed 1 | judge) == 300 ]]
}

@test "above 2D, chance uses the whole cone" {
    printf 'vertex %s\n' '0 0 0 0 0' '5 0 4 3 0' '5 5 0 0 0' '0 5 0 3 4' > in.hf
    [[ $(hf-solve --count 30 in.hf | judge) == 30 ]]
    [[ $(hf-solve --count 30 samples/crown.hf | patterns | uniq | wc -l) -eq 30 ]]
}

@test "--count writes distinct fills, and no more than there are" {
    [[ $(hf-solve --count 6 samples/hexagon.hf | patterns | uniq | wc -l) -eq 6 ]]
    [[ $(hf-solve --count 6 samples/diagonal.hf | grep '^sheet') == 'sheet diagonal/1' ]]
}

@test "--all finds just the fills that chance finds" {
    hf-solve --all samples/hexagon.hf > all.hf
    [[ $(judge tidy=1 < all.hf) == $(records sheet all.hf) ]]
    same <(patterns < all.hf) <(hf-solve --seed 1 --count 1000 samples/hexagon.hf | patterns)
}

@test "--all loses no fill to rounding" {
    # Eight sides that zigzag, folded flat; once in full, once to six digits.
    awk -v OFMT=%.17g 'BEGIN { for (i = 0; i < 8; i += 2) {
        a = i * atan2(1, 1) + 0.07 * i * (6 - i) / 4; x[i] = cos(a); y[i] = sin(a) }
      for (i = 0; i < 8; i += 2) { j = (i + 2) % 8; u = (x[i] + x[j]) / 2; v = (y[i] + y[j]) / 2
        print x[i], y[i], 0.6 * x[i], 0.6 * y[i]
        print u, v, 0.6 * u - 0.4 * (y[j] - y[i]), 0.6 * v + 0.4 * (x[j] - x[i]) } }' > exact.hf
    awk '{ print $1 + 0, $2 + 0, $3 + 0, $4 + 0 }' exact.hf > rounded.hf
    count=$(hf-solve --all exact.hf | records sheet)
    ((count > 200))
    [[ $(hf-solve --all rounded.hf | records sheet) == "$count" ]]
}

@test "--all at its limit keeps what it found, and gives up" {
    run -3 --separate-stderr hf-solve --all --limit 12 samples/hexagon.hf
    (($(judge <<< "$output") > 0))
    run -2 hf-solve --all samples/crown.hf
}

@test "--tries is never worse than the default, by each preference" {
    problems 6 40 > in.hf
    hf-solve in.hf > plain.hf
    hf-solve --tries 10 --prefer creases in.hf | tee best.hf | crease_counts > best
    never_above best <(crease_counts < plain.hf)
    [[ $(judge tidy=1 < best.hf) == 40 ]]
    never_above <(hf-solve --tries 10 --prefer length in.hf | measure length) <(measure length < plain.hf)
    never_above <(measure room < plain.hf) <(hf-solve --tries 10 --prefer clearance in.hf | measure room)
}

@test "--tries reaches the best of all the fills of a small problem" {
    near "$(hf-solve --prefer length samples/hexagon.hf | measure length)" \
        "$(hf-solve --all samples/hexagon.hf | measure length | sort -n | sed -n 1p)"
}

@test "--trace writes a valid sheet for each step, and ends with the fill" {
    hf-solve --trace samples/hexagon.hf | hf-validate > trace.hf
    [[ $(grep '^sheet' trace.hf | xargs) == 'sheet hexagon/step-1 sheet hexagon/step-2 sheet hexagon/step-3' ]]
    [[ $(sed -n '/step-3/,$p' trace.hf | judge tidy=1) == 1 ]]
}

@test "options that contradict each other are refused" {
    run -2 hf-solve --all --seed 1 samples/hexagon.hf
    run -2 hf-solve --trace --count 2 samples/hexagon.hf
}

@test "--count is met though the best fills are few" {
    hf-solve --count 6 --prefer length samples/hexagon.hf > six.hf
    [ "$(records sheet six.hf) $(patterns < six.hf | sort -u | wc -l | xargs)" = '6 6' ]
}
