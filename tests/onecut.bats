#!/usr/bin/env bats
# One straight cut through the folded sheet parts the shape, and nothing else.
load common
load fills
load paper

# shape NAME 'X Y' ...: writes NAME.xy.
shape() {
    printf '%s\n' "${@:2}" > "$1.xy"
}

# polygons KIND COUNT MOST SEED: see polygons.awk.
polygons() {
    awk -v kind="$1" -v count="$2" -v most="$3" -v seed="$4" -f "$ROOT/tests/polygons.awk"
}

# parted COUNT: out.hf holds that many sheets, which are rigid, can be folded, and do their job.
parted() {
    [ "$(judge < out.hf)" = "$1" ]
    [ "$(awk -f "$ROOT/tests/cut.awk" out.hf | tee /dev/stderr)" = "$1" ]
    hf-validate out.hf > /dev/null
    [ "$(grep -c '^crease.* U ' out.hf)" = 0 ]
}

# cut_out NAME... : makes out.hf from each NAME.xy, and judges it.
cut_out() {
    hf-onecut "${@/%/.xy}" | hf-solve --foldable > out.hf
    parted $#
}

# folds: the number of straight folds in out.hf that end at different places, so that a ray which
# crosses the outline counts once.
folds() {
    awk '$1 == "vertex" || $1 == "point" { n++ }
        $1 == "crease" && $4 != "F" { count++; degree[$2]++; degree[$3]++ }
        $1 == "vertex" { border[n] = 1 }
        END { for (p in degree) count -= degree[p] == 2 && !(p in border); print count }' out.hf
}

# box: the paper's bounding box in out.hf.
box() {
    awk '$1 == "vertex" { for (k = 2; k <= 3; k++) {
            if (!n || $k < low[k]) low[k] = $k; if (!n || $k > high[k]) high[k] = $k }; n++ }
        END { printf "%g %g %g %g\n", low[2], low[3], high[2], high[3] }' out.hf
}

# refused STATUS TEXT 'X Y' ...
refused() {
    shape bad "${@:3}"
    run "-$1" --separate-stderr hf-onecut bad.xy
    # shellcheck disable=SC2154 # set by run
    [[ -z $output && $stderr == *"$2"* ]] || { echo "$stderr" && false; }
}

@test "the judge refuses a cut that misses the shape" {
    shape square '0 0' '2 0' '2 2' '0 2'
    hf-onecut square.xy > out.hf
    shape square '0 0' '2 0' '2 2' '0 2.1'
    run -1 awk -f "$ROOT/tests/cut.awk" out.hf
    shape square '0 0' '2 0' '2 2' '0 2'
    awk '$1 == "vertex" || $1 == "point" { $5 += 0.01 } 1' out.hf > shifted.hf
    run -1 awk -f "$ROOT/tests/cut.awk" shifted.hf
}

@test "the star has ten rays from its centre, and is folded in half first" {
    cp samples/star.xy .
    cut_out star
    [ "$(folds)" = 10 ]
    [ "$(records cut out.hf)" = 10 ]
    maekawa out.hf
    # Each ray off the mirror line x = 0 has the other direction from its mirror image.
    awk '$1 == "vertex" || $1 == "point" { x[++n] = $2; y[n] = $3 }
        $1 == "crease" && $4 != "F" && (u = x[$2] + x[$3]) ^ 2 > 1e-9 {
            key = sprintf("%.4f %.4f", u * u, y[$2] + y[$3]); kinds[key] = kinds[key] $4 }
        END { for (key in kinds) { pairs++; bad += kinds[key] !~ /^(MV|VM)$/ }
            exit bad || pairs != 8 }' out.hf
}

@test "the textbook patterns: a rabbit ear, two diagonals, a fan" {
    shape triangle '0 0' '4 0' '0 3'
    cut_out triangle
    printf 'X,Y\r\n0,0\r\n4,0\r\n0,3\r\n' | hf-onecut | grep ^crease | diff - <(grep ^crease out.hf)
    [ "$(folds)" = 4 ]
    shape square '0 0' '1 0' '2 0' '2 2' '0 2' '0 0'
    cut_out square
    [ "$(folds)" = 4 ]
    awk 'BEGIN { for (i = 0; i < 24; i++) printf "%.15g %.15g\n",
        cos(atan2(0, -1) * i / 12), sin(atan2(0, -1) * i / 12) }' > round.xy
    cut_out round
    [ "$(folds)" = 24 ]
}

@test "a star with rounded corners still has ten rays, unless the tolerance forbids it" {
    awk '!/^#/ { printf "%.4f %.4f\n", $1, $2 }' samples/star.xy > star.xy
    hf-onecut star.xy | hf-solve --foldable | hf-validate > out.hf
    [ "$(folds)" = 10 ]
    [ "$(awk -f "$ROOT/tests/cut.awk" out.hf)" = 1 ]
    # With more digits, the same errors are meant.
    awk '{ printf "%.12f %.12f\n", $1 + NR * 1.37193e-7, $2 }' star.xy | hf-onecut -t 1e-8 | hf-validate > out.hf
    [ "$(folds)" -gt 10 ]
}

@test "a symmetric shape has symmetric creases" {
    shape cross '1 0' '2 0' '2 3' '3 3' '3 4' '2 4' '2 5' '1 5' '1 4' '0 4' '0 3' '1 3'
    shape arrow '1 0' '2 0' '2 2' '3 2' '1.5 4.2' '0 2' '1 2'
    for name in cross arrow; do
        cut_out $name
        awk '$1 == "vertex" || $1 == "point" { x[++n] = $2; y[n] = $3 }
            $1 == "crease" && $4 != "F" && (u = x[$2] + x[$3] - 3) ^ 2 > 1e-9 {
                sides[sprintf("%.5f %.5f", u * u, y[$2] + y[$3])] += u > 0 ? 1 : -1 }
            END { for (key in sides) bad += sides[key] != 0; exit bad }' out.hf
    done
}

@test "several shapes, holes, and an island in a hole" {
    cp samples/swan.xy .
    shape frame '0 0' '7 0' '7 7' '0 7' outline '1 1' '1 6' '6 6' '6 1' outline '3 2' '5 3' '2 5'
    shape pair '0 0' '3 1' '1 2' outline '4 0' '6 0' '6 3' '5 1' '3 3'
    cut_out swan frame pair
    hf-onecut frame.xy > out.hf
    # The direction of an outline says nothing, and one that returns to its start has ended.
    shape turned '0 0' '7 0' '7 7' '0 7' '0 0' '1 1' '6 1' '6 6' '1 6' '1 1' '3 2' '2 5' '5 3'
    hf-onecut < turned.xy | tail -n +2 | diff - <(tail -n +2 out.hf)
}

@test "the samples with holes" {
    shape letter '0 0' '1 0' '1 2' '4 2' '4 5' '0 5' outline '1 3' '1 4' '3 4' '3 3'
    shape word '0 0' '30 0' '30 10' '10 10' '10 20' '20 20' '20 30' '10 30' '10 50' '0 50' \
        outline '40 0' '70 0' '70 50' '40 50' outline '50 10' '50 40' '60 40' '60 10' \
        outline '80 0' '90 0' '90 40' '110 40' '110 50' '80 50' \
        outline '120 0' '140 0' '150 10' '150 40' '140 50' '120 50' \
        outline '130 10' '130 40' '140 40' '140 10'
    hf-onecut samples/letter.xy samples/word.svg | hf-solve --foldable > out.hf
    parted 2
    [ "$(awk '$1 == "sheet" { name = $2 } $1 == "ydown" { print name }' out.hf)" = word ]
}

@test "the paper: a margin, a size, a box or a polygon" {
    shape bar '0 0' '4 0' '4 2' '0 2'
    hf-onecut bar.xy > out.hf
    [ "$(box)" = '-0.2 -0.2 4.2 2.2' ]
    hf-onecut --margin 0.5 bar.xy > out.hf
    [ "$(box)" = '-1 -1 5 3' ]
    echo 'paper 6 6' >> bar.xy
    cut_out bar
    [ "$(box)" = '-1 -2 5 4' ]
    hf-onecut --paper '5,7 -1,-1' bar.xy > out.hf
    [ "$(box)" = '-1 -1 5 7' ]
    hf-onecut --paper '-1 -1  -1 4  2 2.5  6 5  5 -2' bar.xy | hf-solve --foldable > out.hf
    parted 1
    [ "$(box)" = '-1 -2 6 5' ]
    run -2 hf-onecut --paper '6 6' --margin 1 bar.xy
    run -2 hf-onecut --paper '6 6 6' bar.xy
}

@test "far from the origin, tiny and huge" {
    for change in '+ 1e6' '* 1e-20' '* 1e20'; do
        awk "!/^#/ { printf \"%.17g %.17g\\n\", \$1 $change, \$2 $change }" samples/swan.xy
    done | split -l 10 -d - swan
    hf-onecut samples/swan.xy > out.hf
    usual=$(folds)
    [ "$usual" -ge 10 ]
    for file in swan0?; do
        hf-onecut "$file" | hf-validate > out.hf
        [ "$(folds)" = "$usual" ]
    done
}

@test "random polygons, on a grid and off it, by every method" {
    polygons grid 16 20 1
    polygons loose 12 20 2
    polygons spiky 8 20 3
    hf-onecut {grid,loose,spiky}*.xy | hf-solve --foldable > out.hf
    parted 36
    [ "$(grep '^# Fold' out.hf | sort -u | wc -l)" = 3 ]
}

@test "fold-and-cut.awk: the inside of the shape keeps to one side of the cut" {
    cp samples/{star,swan}.xy .
    polygons grid 3 9 4
    polygons spiky 3 9 5
    for file in *.xy; do
        awk -f samples/fold-and-cut.awk "$file" | sed "1s/ .*/ ${file%.xy}/"
    done | hf-solve --foldable > out.hf
    parted 8
    awk -f samples/fold-and-cut.awk -v star=5 | hf-solve --foldable > out.hf
    [ "$(folds)" = 10 ]
}

@test "a bad shape is refused, with the place" {
    refused 1 'bad.xy:1: the outline crosses or touches itself at (1, 1)' '0 0' '2 2' '2 0' '0 2'
    refused 1 'touches itself at (2, 0)' '0 0' '4 0' '4 3' '2 0' '0 3'
    refused 1 'touches itself at (2, 2)' '0 0' '2 0' '2 3' '2 2' '0 2'
    refused 1 'bad.xy:5: outlines 1 and 2 cross' '0 0' '4 0' '0 4' outline '1 1' '6 1' '6 2'
    refused 1 'the outline at (0, 0) encloses nothing' '0 0' '1 1' '3 3'
    refused 1 'encloses nothing' '5 5'
    refused 1 "reaches the paper's border at (3, 0)" '0 0' '4 0' '0 1' 'paper -1 -1 3 2'
    refused 1 'the outline at (0, 0) is off the paper' '0 0' '4 0' '0 1' 'paper 7 7 9 9'
    refused 1 "bad.xy:4: the paper's border meets itself" '0 0' '1 0' '0 1' 'paper -9 -9 19 9 19 -9 -9 9'
    refused 2 'bad.xy:2: too many numbers' '0 0' '1 0 0'
    refused 2 "bad.xy:1: expected a corner X Y, 'outline' alone, or 'paper' with numbers" 'vertex 0 0'
    refused 2 'bad.xy:2: the paper was already given in line 1' 'paper 1 1' 'paper 2 2'
    refused 2 'empty input' '# nothing'
    refused 1 'goes on after the empty line 4' '0 0' '2 0' '0 2' '' '3 0' '5 0' '3 2'
}

@test "at its limit it gives up, and says so" {
    run -3 --separate-stderr hf-onecut --limit 100 samples/swan.xy
    [[ -z $output && $stderr == *'gave up'* ]]
}

@test "each allocation may fail" {
    command -v faulty-hf-onecut || skip 'this linker cannot wrap malloc'
    shape ear '0 0' '4 0' '2 3'
    HF_STARVE_STEP=${HF_STARVE_STEP:-13} "$ROOT/tests/starve.sh" hf-onecut ear.xy
}

# outline NAME: writes the outline that out.hf cuts to NAME.xy.
outline() {
    awk '$1 == "vertex" || $1 == "point" { at[++n] = $2 " " $3 } $1 == "cut" { print at[$2] }' out.hf > "$1.xy"
}

@test "--within: a curved shape takes few creases on A4, and its outline stays near" {
    echo '<svg><ellipse rx="50" ry="30"/></svg>' > oval.svg
    hf-onecut --within 0.02 oval.svg > out.hf
    outline oval
    parted 1
    [ "$(folds)" -le 40 ]
    awk '$1 == "vertex" || $1 == "point" { x[++n] = $2; y[n] = $3 } $1 == "cut" { cuts++; near = 1e9
        for (t = 0; t < 6.3; t += 0.002) { d = (x[$2] - 50 * cos(t)) ^ 2 + (y[$2] - 30 * sin(t)) ^ 2
            if (d < near) near = d }
        if (near > (0.0201 * 116.7) ^ 2) bad = 1 } END { exit bad || !cuts }' out.hf
    hf-onecut --within 0.02 --paper A4 samples/tulip.svg 2> notes > out.hf
    outline tulip
    parted 1
    grep 'on paper of 297 mm' notes
}

@test "--within: a shape that is much thinner than the distance is still cut out" {
    shape bar '0 0' '1 0' '1 0.01' '0 0.01'
    hf-onecut --within 0.2 bar.xy > out.hf
    outline bar
    parted 1
}

@test "outlines that share a corner are all on the cut" {
    shape pair '0 0' '2 0' '2 2' '0 2' outline '2 2' '4 2' '4 4' '2 4'
    hf-onecut pair.xy | hf-validate > out.hf
    [[ $(judge < out.hf) == 1 && $(records cut out.hf) == 8 ]]
}

@test "a header may put y first, and a broken number under one is refused" {
    printf '%s\n' x,y 0,0 4,0 0,1 | hf-onecut > plain.hf
    printf '%s\n' y,x 0,0 0,4 1,0 | hf-onecut | cmp - plain.hf
    run -2 hf-onecut < <(printf '%s\n' 'x;y' '1 200,5;0' '0;4' '1;0')
    [[ $output == *':2: too many numbers'* ]]
}
