#!/usr/bin/env bats
# hf-tree poses whole uniaxial bases: they fold, their flaps are free, and they are the textbook's.
load common

SQUARE='paper 12 12'
CORNERS=('corner a 0 0' 'corner b 12 0' 'corner c 12 12' 'corner d 0 12')

# tree NAME LINE...: writes NAME.tree.
tree() {
    printf '%s\n' "${@:2}" > "$1.tree"
}

# base ARGUMENT...: the problems go to problem.hf, the notes to notes, the judged bases to base.hf.
base() {
    hf-tree "$@" > problem.hf 2> notes
    grep -q ': to fold: ' notes
    sed -i '/: to fold: /d' notes
    hf-solve --foldable problem.hf 2> complaints | hf-validate | hf-layer > base.hf
    [ ! -s complaints ]
    [ "$(awk -f "$ROOT/tests/flaps.awk" base.hf)" = "$(records sheet problem.hf)" ]
}

folds() {
    awk '$1 == "crease" && $4 != "F" { n++ } END { print n }' base.hf
}

# has_point X Y
has_point() {
    awk -v x="$1" -v y="$2" '$1 == "point" && ($2 - x) ^ 2 + ($3 - y) ^ 2 < 1e-8 { found = 1 }
        END { exit !found }' base.hf
}

# symmetric X Y: the folds are the same with (x, y) taken to (X, Y), which are awk expressions.
symmetric() {
    awk 'function key(x, y, u, v) { return sprintf("%.4f %.4f", x + u + 50.00003, y + v + 50.00003) }
        $1 == "vertex" || $1 == "point" { x = px[++n] = $2; y = py[n] = $3; qx[n] = '"$1"'; qy[n] = '"$2"' }
        $1 == "crease" && $4 != "F" {
            count[key(px[$2], py[$2], px[$3], py[$3])]++
            count[key(qx[$2], qy[$2], qx[$3], qy[$3])]-- }
        END { for (k in count) if (count[k]) exit 1 }' base.hf
}

# refuses STATUS TEXT LINE...
refuses() {
    tree bad "${@:3}"
    run "-$1" --separate-stderr hf-tree bad.tree
    # shellcheck disable=SC2154 # set by run
    [[ -z $output && $stderr == *"$2"* ]]
}

@test "a triangle gives the rabbit ear, with its point at the incentre" {
    tree ear 'corner a 0 0' 'corner b 4 0' 'corner c 0 3' 'edge a o 1' 'edge b o 3' 'edge c o 2'
    base ear.tree
    [[ $(folds) == 4 && ! -s notes ]]
    has_point 1 1
}

@test "a square with four equal flaps gives the waterbomb" {
    tree bomb "${CORNERS[@]}" 'edge '{a,b,c,d}' o 6'
    base bomb.tree
    [[ $(folds) == 6 && $(records point base.hf) == 1 ]]
    symmetric '12 - x' y
    symmetric x '12 - y'
}

@test "a rhombus with equal flaps gets a gusset" {
    tree rhombus 'corner a -12 0' 'corner b 0 -9' 'corner c 12 0' 'corner d 0 9' 'edge '{a,b,c,d}' o 7.5'
    base rhombus.tree
    # Inset by h, b and d are 18 - 2.5 h apart on the paper and 15 - 1.5 h on the tree.
    has_point 0 5.25
    has_point 0 -5.25
}

@test "the samples work, and five equal flaps give the frog base" {
    cp samples/{frog,gusset,lizard}.tree .
    base ./*.tree
    base lizard.tree
    symmetric y x
    base --fit frog.tree
    grep -q 'largest scale that fits is 1.06066017$' notes
    # Eight rabbit ears, and between them eight folds that each pass a node.
    [ "$(folds)" = 48 ]
    symmetric y x
    symmetric '3 - x' y
}

@test "spare paper lengthens flaps no more than allowed, and each change is told" {
    tree short "${CORNERS[@]}" 'edge '{a,c}' o 6' 'edge '{b,d}' o 5'
    base short.tree
    [ "$(folds)" = 6 ]
    grep -q 'lengthened the edge from b to o: 6, not 5$' notes
    base --grow 0 short.tree
    [[ $(wc -l < notes) -eq 1 && $(< notes) == *'4 extra flaps, to be tucked away, at '*'(6.5, 0)'* ]]
    [ "$(awk '$1 == "branch" && $2 <= 5 && $3 <= 5 { print $4 }' base.hf | sort | xargs)" = '5 5 6 6' ]
}

@test "unused corners are folded over, and tips may lie inside" {
    tree blintz "$SQUARE" 'corner a 6 0' 'corner b 12 6' 'corner c 6 12' 'corner d 0 6' \
        'edge '{a,b,c,d}' o 4.24264'
    tree inside 'paper 12 0  0 12' 'corner a 2 2' 'corner b 9 3' 'corner c 6 9' 'edge '{a,b,c}' o 3'
    base blintz.tree inside.tree
    grep -q 'blintz: spare paper at the border is folded over' notes
}

@test "paper need not be convex, and tips are then as far apart as the way round" {
    local u=('paper 0 0  9 0  9 9  5 9  5 3  4 3  4 9  0 9' 'corner a 4 9' 'corner b 5 9' 'corner c 0 0')
    tree u "${u[@]}" 'edge '{a,b}' o 6' 'edge c o 3'
    base u.tree
    refuses 1 'a and b are too close: 13 apart on the paper but 14' "${u[@]}" 'edge '{a,b}' o 7' 'edge c o 1'
}

@test "random packings, tight and slack, give bases that fold with every flap free" {
    awk -v seed=7 -v count="${PACKINGS:-12}" -f "$ROOT/tests/packings.awk"
    base ./*.tree
    [ "$(records sheet base.hf)" = "${PACKINGS:-12}" ]
}

@test "two leaves that are too close are named, with a scale that then fits" {
    refuses 1 'bad.tree:4: c and d are too close: 12 apart on the paper but 14 in the tree (so are b and c, a and d); the largest scale that fits is 0.857142857' \
        "${CORNERS[@]}" 'edge '{a,b}' o 6' 'edge c o 6.5' 'edge d o 7.5'
    hf-tree --scale 0.857142857 bad.tree | hf-validate
}

@test "a tree that is none, and other mistakes, are refused at their line" {
    local star=('edge '{a,b,c,d}' o 5')
    refuses 1 ':9: not a tree: the edge from a to c closes a cycle' "${CORNERS[@]}" "${star[@]}" 'edge a c 1'
    refuses 1 ':6: not one tree: no path joins c to a' "${CORNERS[@]}" 'edge a b 5' 'edge c d 5'
    refuses 1 ':9: leaf e has no corner' "${CORNERS[@]}" "${star[@]}" 'edge e o 1'
    refuses 1 ':9: corner e is on no edge' "${CORNERS[@]}" "${star[@]}" 'corner e 1 1'
    refuses 1 ':2: corner b, at (12, 0), is off the paper' "${CORNERS[@]}" "${star[@]}" 'paper 0 0 9 0 0 9'
    refuses 1 ':9: the paper is not a simple polygon' "${CORNERS[@]}" "${star[@]}" 'paper 0 0 9 9 9 0 0 9'
    refuses 1 'list them in order' 'corner a 0 0' 'corner c 12 12' 'corner b 12 0' 'corner d 0 12' "${star[@]}"
    refuses 2 ':2: a is a corner already, on line 1' 'corner a 0 0' 'corner a 1 1'
    refuses 2 ":1: an edge's length must be above 0" 'edge a b 0'
    refuses 2 ":1: unknown keyword 'egde'" 'egde a b 1'
    refuses 2 'there is no tree' '# nothing'
}

@test "at its limit it gives up, and does not say no" {
    run -3 hf-tree --limit 10 samples/frog.tree
    [[ $output == *'gave up'* ]]
}

@test "any allocation may fail" {
    command -v faulty-hf-tree || skip 'this linker cannot wrap malloc'
    tree ear 'corner a 0 0' 'corner b 4 0' 'corner c 0 3' 'edge a o 1' 'edge b o 3' 'edge c o 2'
    HF_STARVE_STEP=13 "$ROOT/tests/starve.sh" hf-tree ear.tree
}

@test "--pack: four equal flaps go to the corners, and five are the frog base" {
    tree four 'paper 1 1' 'edge '{a,b,c,d}' o 1'
    near "$(hf-tree --pack four.tree | awk '$1 == "scale" { print $2 }')" 0.5 1e-6
    echo 'edge e o 1' >> four.tree
    near "$(hf-tree --pack four.tree | awk '$1 == "scale" { print $2 }')" 0.353553 1e-5
}

@test "--pack: the beetle is symmetric, folds with every flap free, and prints at its size" {
    hf-tree --pack samples/beetle.tree |
        awk -v CONVFMT=%.15g '$1 == "scale" { s = $2; next } $1 == "edge" { $4 *= s } 1' > packed.tree
    base --paper 15cm packed.tree
    symmetric '1 - x' y || symmetric x '1 - y' || symmetric y x || symmetric '1 - y' '1 - x'
    grep -x 'unit 150mm' base.hf
    hf-svg base.hf | grep -F '>left-jaw<'
}

@test "--pack: a placed tip stays, and --count gives trees that hf-tree takes in turn" {
    tree some 'paper 2 1' 'corner a 1 0' 'edge '{a,b,c}' o 1' 'edge d o 2'
    hf-tree --pack some.tree | grep -x 'corner a 1 0'
    [ "$(hf-tree --pack --count 2 samples/beetle.tree | hf-tree | hf-solve --foldable | records sheet)" = 2 ]
}
