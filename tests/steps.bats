#!/usr/bin/env bats
# hf-bend and hf-split: listing steps, taking them, and refusing edited ones.
load common
load fills

# partitioned FILE: how many of its sheets list a face or an open region, so are no bare outline.
partitioned() {
    awk '$1 == "sheet" { seen = 0 } $1 ~ /^(face|open)$/ && !seen++ { n++ } END { print n + 0 }' "$1"
}

# refused STEP PATTERN: the hexagon with that step is refused by each program that takes steps.
refused() {
    local program
    for program in hf-split hf-solve hf-validate; do
        run -1 --separate-stderr "$program" < <(cat samples/hexagon.hf && echo "$1")
        # shellcheck disable=SC2154 # set by run
        [[ -z $output && $stderr == *:9:*$2* ]] || return
    done
}

@test "a flat vertex has two bend lines, half the folded angle either side of its bisector" {
    hf-bend samples/hexagon.hf > out.hf
    [[ $(records bend out.hf) == 12 && $(records chord out.hf) == 0 ]]
    # Vertex 1: 126.869898 degrees on the paper and 36.869898 when folded.
    [[ $(awk '$1 == "bend" && $2 == 1 { printf "%.6f\n", $3 }' out.hf | sort -n | xargs) == \
        '45.000000 81.869898' ]]
}

@test "critical diagonals come first, and only those whose ends see each other" {
    [[ $(hf-bend samples/diagonal.hf | grep -m1 -E '^(chord|bend)') == 'chord 1 3' ]]
    hf-bend samples/horseshoe.hf > out.hf
    grep -qx 'chord 3 6' out.hf
    run -1 grep -x 'chord 6 8' out.hf
}

@test "a reflex vertex has bend lines too" {
    # An L gathered to 4/5 of its size. Its inner corner has 270 degrees, and 68.9 when folded.
    awk 'BEGIN { split("0 0 10 0 20 0 20 10 10 10 10 20 0 20 0 10 0 0", p)
        for (i = 1; i < 17; i += 2) {
            print "vertex", p[i], p[i + 1], 0.8 * p[i], 0.8 * p[i + 1], 0
            x = (p[i] + p[i + 2]) / 2; y = (p[i + 1] + p[i + 3]) / 2
            print "vertex", x, y, 0.8 * x, 0.8 * y, 3 } }' > in.hf
    hf-bend --vertex 9 --beta 135 in.hf > out.hf
    [[ $(records bend out.hf) == 2 && $(hf-solve out.hf | judge) == 1 ]]
    hf-bend in.hf | awk '$1 == "bend" && $2 == 9 { n++ } END { exit !n }'
}

@test "a cone is sampled, or picked by its angle and side" {
    [[ $(hf-bend --vertex 1 --samples 5 samples/crown.hf | records bend) == 5 ]]
    [[ $(hf-bend --vertex 1 --beta 40 samples/crown.hf | records bend) == 2 ]]
    for side in valley:V mountain:M; do
        hf-bend --vertex 1 --beta 45 --side "${side%:*}" samples/crown.hf | hf-split > out.hf
        grep -q "^crease 1 9 ${side#*:} " out.hf
        awk '$1 == "point" { exit ($2 - $3) ^ 2 > 1e-20 }' out.hf
    done
    run -1 hf-bend --vertex 1 --beta 5 samples/crown.hf
    [[ $output == *'only from 10.5501 to 79.4499' ]]
}

@test "every listed step can be taken, and leaves a sheet that can be filled" {
    problems 8 25 | hf-bend --samples 3 |
        awk '$1 == "sheet" { head = "" } $1 ~ /chord|bend/ { if (++n % 5 == 0) print head $0; next }
            { head = head $0 "\n" }' > each.hf
    (($(records sheet each.hf) > 100))
    hf-split each.hf > split.hf
    [[ $(partitioned split.hf) == $(records sheet each.hf) ]]
    [[ $(hf-solve split.hf | judge) == $(records sheet each.hf) ]]
}

@test "hf-split and hf-solve take the first step listed" {
    hf-bend samples/hexagon.hf | awk '$1 != "bend" || $2 == 5' > in.hf
    hf-split in.hf | grep -qx 'crease 5 7 U 180'
    hf-solve in.hf | grep -qxF "$(hf-split in.hf | grep '^point')"
}

@test "with no step listed, hf-split takes the one that hf-bend puts first" {
    problems 9 50 > in.hf
    hf-bend in.hf | hf-split | cmp - <(hf-split in.hf)
}

@test "n - 3 rounds finish a fill, which then passes through unchanged" {
    for sample in hexagon crown horseshoe rabbit-ear; do
        cp "samples/$sample.hf" now.hf
        for ((round = $(records vertex now.hf) - 3; round > 0; round--)); do
            hf-bend now.hf | hf-split > next.hf
            mv next.hf now.hf
        done
        [[ $(judge < now.hf) == 1 ]]
        hf-bend now.hf | hf-split | cmp - now.hf
    done
}

@test "a step that was edited is refused with the reason" {
    refused 'chord 1 4' 'not critical'
    refused 'chord 1 2' 'a side already'
    refused 'bend 2 60 -0.5 0.866 0 1' 'only at 36.8699 and 90'
    refused 'bend 2 90 -0.8 0.6 0 1' 'says 90 degrees but points at 36.8699'
    refused 'bend 2 90 0 1 1 0' 'would stretch the paper'
    refused 'bend 2 90 0 -1 0 1' 'does not lead from vertex 2 into an open region'
    refused 'inset 1 2 2.5 1 2.5 0.5' 'must stay rigid'
    refused 'inset 1 2 2.5 7 2.5 7' 'cannot stretch'
}

@test "a bend written by hand to four digits is made exact" {
    (cat samples/hexagon.hf && echo 'bend 1 81.9 0.7071 0.7071 0.7071 -0.7071') | hf-split > split.hf
    # Vertex 1 is the origin, so the split point is on the diagonal.
    read -r _ x y _ < <(grep '^point' split.hf)
    near "$x" "$y" 1e-12
    [[ $(hf-solve split.hf | judge) == 1 ]]
}

@test "--fraction stops that share of the way to the split point" {
    hf-bend --vertex 4 samples/rabbit-ear.hf > in.hf
    hf-split --fraction 0.25 in.hf > out.hf
    read -r _ x y _ < <(grep '^point' out.hf)
    near "$x" 0.25
    near "$y" 2.5
    [[ $(hf-solve out.hf | judge) == 1 ]]
    run -2 hf-split --fraction 1.5 in.hf
}

@test "an inset folds one triangle in from an edge, with its apex where it is asked for" {
    hf-bend --edge 1,2 --apex 2,1 samples/hexagon.hf | grep '^inset' | sort > out
    diff out <(printf 'inset 1 2  2 1  2 %s\n' -1 1)
    hf-bend --edge 1,2 --apex 2,1 samples/hexagon.hf | hf-split > out.hf
    [[ $(grep '^face' out.hf) == 'face 1 2 7' && $(hf-solve out.hf | judge) == 1 ]]
    run -1 hf-bend --edge 1,2 --apex 5,5 samples/hexagon.hf
    run -1 hf-bend --edge 1,3 samples/hexagon.hf
}

@test "the deepest insets on random problems leave them solvable" {
    problems 10 200 | hf-bend --edge 1,2 > in.hf 2> /dev/null || [[ $? == 1 ]]
    (($(records sheet in.hf) > 100))
    hf-split in.hf > split.hf
    [[ $(partitioned split.hf) == $(records sheet in.hf) ]]
    [[ $(hf-solve split.hf | judge) == $(records sheet in.hf) ]]
}

@test "--side is refused where a crease folds shut, since it could not be kept" {
    run -2 hf-bend --side valley samples/hexagon.hf
    run -1 hf-bend --side valley --vertex 1 <(sed '/^vertex/s/$/ 0/' samples/waterbomb.hf)
    [[ $output == *'folded shut'* ]]
}

@test "a vertex whose corner stays rigid has no bend line, and is told so" {
    run -1 hf-bend --vertex 2 samples/diagonal.hf
    [[ $output == *'vertex 2 has no bend line'*'neighbours 1 and 3'* ]]
}
