#!/usr/bin/env bats
# hf-solve --foldable writes only what paper can fold, and never takes failure for proof.
load common
load fills
load paper

@test "flat fills come with layers, and obey Maekawa's theorem" {
    hf-solve --foldable samples/{hexagon,horseshoe,rabbit-ear,waterbomb}.hf > fills.hf
    [ "$(judge tidy=1 < fills.hf)" = 4 ]
    maekawa fills.hf
    hf-validate -q fills.hf
    [ "$(awk '$1 == "sheet" { seen = 0 } $1 == "layer" && !seen++' fills.hf | wc -l)" -eq 4 ]
}

@test "a fill that paper cannot fold is mended" {
    failures=0
    for seed in $(seq 20); do
        hf-solve --seed "$seed" samples/hexagon.hf | hf-layer > /dev/null || failures=$((failures + 1))
        hf-solve --seed "$seed" --foldable samples/hexagon.hf
    done > fills.hf
    ((failures > 0))
    hf-validate -q fills.hf
    maekawa fills.hf
}

@test "in 3D, random fills pierce themselves and foldable ones do not" {
    [ "$(hf-solve --count 10 samples/crown.hf | pierced)" -gt 0 ]
    hf-solve --count 10 --foldable samples/crown.hf > fills.hf
    [ "$(judge < fills.hf)" = 10 ]
    [ "$(pierced fills.hf)" = 0 ]
    run -1 grep ' U ' fills.hf
}

@test "seeded problems: each is filled and foldable, or given up on" {
    problems 11 150 > problems.hf
    hf-solve --foldable --limit 3000000 problems.hf > fills.hf 2> messages || [ $? = 3 ]
    hf-validate -q fills.hf
    [ "$(judge < fills.hf)" -ge 90 ]
    [ $(($(records sheet fills.hf) + $(wc -l < messages))) = 150 ]
    run -1 grep -v -e 'gave up' -e undecided messages
}

@test "--all keeps just the fills that hf-layer can order" {
    hf-solve --all samples/hexagon.hf > all.hf
    run -1 --separate-stderr hf-layer all.hf
    hf-solve --all --foldable samples/hexagon.hf | grep -v '^sheet' |
        diff - <(grep -v '^sheet' <<< "$output")
}

@test "--tries finds foldable fills with fewer creases" {
    problems 12 40 | hf-solve --foldable --limit 20000000 --prefer creases --tries 1 > plain.hf 2> /dev/null || [ $? = 3 ]
    grep -E '^(sheet|vertex)' plain.hf | hf-solve --foldable --prefer creases --tries 20 > best.hf
    hf-validate -q best.hf
    [ "$(records sheet best.hf)" = "$(records sheet plain.hf)" ]
    [ "$(records crease best.hf)" -le $(($(records crease plain.hf) - 5)) ]
}

@test "the limit bounds the ordering of layers too" {
    hf-solve samples/waterbomb.hf > solved.hf
    run -3 hf-solve --foldable --limit 10 solved.hf
    [[ $output == *'--limit'* ]]
}

@test "given creases keep their M and V, those on the rim too" {
    hf-import samples/unfinished.cp > holed.hf
    hf-solve --foldable holed.hf > filled.hf 2> messages
    run -1 grep 'changes crease' messages
    maekawa filled.hf
    sed -n 's/^rim/crease/; /^crease/p' holed.hf > given
    [ "$(grep -cxFf given filled.hf)" = 14 ]
}

@test "a rim crease that cannot stay is changed and reported" {
    map 2 2 | awk '$1 == "face" && ++f == 4 { $1 = "open" }
        $1 == "crease" { $4 = "M"; $5 = -180; if (f == 4) $1 = "rim" } 1' > holed.hf
    hf-solve --foldable holed.hf > filled.hf 2> messages
    maekawa filled.hf
    [ "$(grep -c 'changes crease .* from M -180 to V 180' messages)" = 1 ]
}

@test "given faces that cannot fold are status 1, but a search that runs out is 3" {
    map 3 2 | awk '$1 == "face" && ++f == 6 { $1 = "open" }
        $1 == "crease" { $4 = "M"; $5 = -180; if (f == 6) $1 = "rim" } 1' > hopeless.hf
    run -1 hf-solve --foldable hopeless.hf
    [[ $output == *'faces already there cannot'* ]]
    run -3 hf-solve --foldable --limit 1 --seed 3 samples/crown.hf
    [[ $output == *'proves nothing'* ]]
}

@test "a fold that rounding leaves open by a hair may still go either way" {
    printf 'vertex %s\n' '0 0 2.5 3.5 0' '3.5 0 2.5 0 0' '4 0 2 0 0' '4 2 2 2 0' '4 4 2 2 -2' \
        '3 4 3 2 -2' '1.5 4 1.5 2 -2' '0 4 1.5 3.5 -2' '0 2 1.5 3.5 0' '0 0.5 3 3.5 0' > hole.hf
    hf-solve --foldable hole.hf | hf-validate > filled.hf
    [ "$(records layer filled.hf)" -gt 0 ]
}
