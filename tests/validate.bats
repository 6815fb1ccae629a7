#!/usr/bin/env bats
# hf-validate: what it passes, what it refuses, and what it then says.
load common
load fills

# refused PATTERN: standard input is refused with status 1 and a message that matches.
refused() {
    local status=0
    hf-validate > out 2> err || status=$?
    cat err
    [[ $status == 1 && ! -s out ]] && grep -q -- "$1" err
}

@test "a valid sheet comes through with the same numbers, name and comments" {
    printf '%s\n' 'sheet a b' '# note' 'tolerance 0.001' > in.hf
    square '0 0' '1 0' '1 1' '1 0' >> in.hf
    hf-validate in.hf | tr -s ' ' | diff - in.hf
}

@test "a pair pulled apart is named with its lines and both distances" {
    refused 'vertex 1 (line 3) and vertex 3 (line 5).* 7.07106781 .* 9.48683298 ' < samples/stretched.hf
}

@test "a shortened edge is told that a fold needs a vertex" {
    square '0 0' '0.5 0' '0.5 1' '0 1' | refused ' 1 long on the paper but 0.5 .*needs a vertex'
}

@test "the tolerance that a refusal suggests accepts the sheet, and fills it" {
    square '0 0' '0.707 0.707' '0 1.42' '-0.707 0.707' > in.hf
    refused 'a tolerance of 0.005 accepts' < in.hf
    hf-validate -t 0.005 in.hf | hf-solve | judge limit=0.005
}

@test "vertices that do not see each other may move apart" {
    hf-validate -q samples/horseshoe.hf
    # The same images on paper whose gap is filled in are out of reach.
    grep -v -e 'vertex 2 1' -e 'vertex 1 1' samples/horseshoe.hf | refused 'cannot stretch'
}

@test "an outline that crosses or touches itself is refused" {
    printf 'vertex %s\n' '0 0 0 0' '1 1 1 1' '1 0 1 0' '0 1 0 1' | refused 'not a simple polygon'
    printf 'vertex %s\n' '0 0 0 0' '2 0 2 0' '2 2 2 2' '1 0 1 0' '0 2 0 2' | refused 'not a simple'
}

@test "a corner that misses an edge by the last bit is no contact" {
    printf 'vertex %s\n' '0 0 0 0' '2 0 2 0' '2 2 2 2' '1 1e-300 1 0' '0 2 0 2' | hf-validate -q
}

@test "a face that is not rigid is refused" {
    (cat samples/diagonal.hf && echo 'face 1 2 3 4') | refused 'a face is rigid'
}

@test "faces must tile the sheet" {
    hf-solve samples/diagonal.hf > fill.hf
    grep -v -e '^crease' -e 'face 1 3 4' fill.hf | refused 'cut short'
    (cat fill.hf && echo 'face 1 2 3') | refused 'overlaps'
    sed 's/face 1 2 3/face 3 2 1/' fill.hf | refused 'clockwise'
    (cat fill.hf && echo 'point 0.5 0.25 0.5 0.25') | refused 'corner of no face'
}

@test "crease records must match the geometry" {
    hf-solve samples/right-angle.hf > fill.hf
    sed 's/V 90/M -90/' fill.hf | refused 'faces meet at 90'
    sed 's/V 90/M 90/' fill.hf | refused 'kind M does not go with 90'
    grep -v '^crease' fill.hf | refused 'add "crease 2 5 V 90"'
    (cat fill.hf && echo 'crease 5 2 V 90') | refused 'twice'
    (cat fill.hf && echo 'crease 1 2 F 0') | refused 'not a side that two faces share'
}

@test "a fill cut short after any line past its points is refused" {
    hf-solve samples/hexagon.hf > fill.hf
    for ((n = $(grep -n -m1 '^face' fill.hf | cut -d: -f1); n < $(wc -l < fill.hf); n++)); do
        head -n "$n" fill.hf | refused 'cut short'
    done
}

@test "a bad sheet is left out and the rest go on" {
    run -1 --separate-stderr hf-validate samples/{diagonal,stretched,crown}.hf
    [[ $(grep '^sheet' <<< "$output" | xargs) == 'sheet diagonal sheet crown' ]]
}

@test "-q gives the status alone, and -v a line for each sheet" {
    run -1 hf-validate -q samples/{diagonal,stretched}.hf
    [[ -z $output ]]
    square '0 0 0' '1 0 0' '1 1.0001 0' '0 1 0' | hf-validate -v 2> err > /dev/null
    grep -q 'dimension 3, vertices 4,.* worst stretch 7.1e-05' err
}

@test "a slow stretch across a long rigid-looking boundary is found" {
    folded_disc 4000 | hf-validate -q
    # Each edge grows by under 2e-6, and the diameter by 2e-3.
    folded_disc 4000 | awk -v CONVFMT=%.17g '{ $4 *= 1.001 } 1' | refused ' 2 apart .* 2.002 '
}

@test "simplicity, triangles and sight agree with tests of every pair" {
    sight 1 100
}

@test "turns are exact, and angles agree with libm" {
    arithmetic
}
