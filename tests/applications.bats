#!/usr/bin/env bats
# The awk scripts in samples/ pose the problems that they promise, and the fills fold.
load common
load fills
load paper

# pose NAME ARGUMENT...: the problem goes to problem.hf, and its foldable fill to fill.hf.
pose() {
    awk -f "samples/$1.awk" "${@:2}" | hf-validate > problem.hf
    hf-solve --foldable problem.hf | hf-validate > fill.hf
    judge < fill.hf
}

# In each sheet of fill.hf the outline lies on the x axis, and the inside strictly on one side of it.
on_the_x_axis() {
    awk '$1 == "sheet" { side = 0 } $1 == "vertex" { off += $5 != 0 }
        $1 == "point" { n++; off += $5 == 0 || $5 * side < 0; side = $5 } END { exit !n || off }' fill.hf
}

@test "molecule: the leaves lie as far apart as the tree says" {
    pose molecule samples/gusset.tree
    on_the_x_axis
    maekawa fill.hf
    # From a leg to an arm: 8 + 2 + 3.
    near 13 "$(awk '$1 == "vertex" { u[$2, $3] = $4 }
        END { d = u[0, 0] - u[5, 12]; print d < 0 ? -d : d }' fill.hf)"
    pose molecule -v spread=1 samples/gusset.tree
    [ "$(pierced fill.hf)" = 0 ]
}

@test "molecule: a tree too large for its polygon is refused" {
    run -2 awk -f samples/molecule.awk -v scale=2 samples/gusset.tree
    [[ $output == *'apart on the paper'* ]]
}

@test "fold and cut: the whole outline lands on one line" {
    pose fold-and-cut samples/swan.xy
    on_the_x_axis
    maekawa fill.hf
    for star in 3 5 8; do
        pose fold-and-cut -v star=$star
        on_the_x_axis
    done
}

@test "fold and cut: random polygons are valid, and one that crosses itself is refused" {
    for seed in $(seq 25); do
        awk -v s="$seed" 'BEGIN { for (i = 0; i < 9; i++) {
            s = (s * 75 + 74) % 65537; r = 1 + s % 97 / 20; print r * cos(i * 0.698), r * sin(i * 0.698) } }' |
            awk -f samples/fold-and-cut.awk
    done | hf-solve > fill.hf
    [ "$(judge < fill.hf)" = 25 ]
    on_the_x_axis
    run -2 awk -f samples/fold-and-cut.awk <(printf '%s\n' '0 0' '1 1' '1 0' '0 1')
}

@test "checkerboard: the folded paper shows alternate colours" {
    pose checkerboard
    hf-svg --view folded fill.hf > board.svg
    [ "$(for y in 0.12 0.45 0.78; do for x in 0.15 0.48 0.81; do shown $x $y board.svg; done; done |
        xargs)" = 'front back front back front back front back front' ]
    pose checkerboard -v rows=2 -v columns=2
    hf-svg --view folded fill.hf > board.svg
    [ "$(for y in 0.2 0.7; do for x in 0.3 0.8; do shown $x $y board.svg; done; done | xargs)" = \
        'front back back front' ]
}

@test "tiles: all 16 are free of crossings, with their corners at two heights" {
    for corners in {0,1}{0,1}{0,1}{0,1}; do
        pose tiles -v corners="$corners"
        [ "$(pierced fill.hf)" = 0 ]
        [ "$(awk '$1 == "vertex" && $2 % 1 + $3 % 1 == 0 { printf "%d", ($6 > 0) }' fill.hf)" = "$corners" ]
    done
}

@test "tiles: a grid is one sheet with a hole for each tile" {
    pose tiles samples/relief.grid
    [ "$(records open problem.hf)" = 12 ]
    [ "$(pierced fill.hf)" = 0 ]
    run -2 awk -f samples/tiles.awk <(printf '%s\n' 010 01)
}

@test "connector: the finished parts stay, in 3D and flat" {
    for angle in 60 180; do
        pose connector -v angle=$angle
        grep '^face' problem.hf | diff - <(grep -m 10 '^face' fill.hf)
        [ "$(pierced fill.hf)" = 0 ]
    done
    maekawa fill.hf
}
