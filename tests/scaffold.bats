#!/usr/bin/env bats
# Layouts from Box Pleating Studio, made into bases.
load common

# cp_lines TYPE X Y X Y ...: a path of lines of one type.
cp_lines() {
    awk '{ for (i = 2; i + 3 <= NF; i += 2) print $1, $i, $(i + 1), $(i + 2), $(i + 3) }' <<< "$*"
}

# The creases of the sheets on standard input, sorted, as KIND X Y X Y.
creases() {
    awk '$1 == "sheet" { n = 0 } $1 == "vertex" || $1 == "point" { at[++n] = ($2 + 0) " " ($3 + 0) }
        $1 == "crease" { a = at[$2]; b = at[$3]; print $4, (a < b ? a " " b : b " " a) }' | LC_ALL=C sort
}

# apart X Y X Y: how far two points of the sheet on standard input are apart once folded.
apart() {
    awk -v a="$1 $2" -v b="$3 $4" '$1 == "vertex" || $1 == "point" { x[$2 " " $3] = $4; y[$2 " " $3] = $5 }
        END { if (a in x && b in x) print sqrt((x[a] - x[b]) ^ 2 + (y[a] - y[b]) ^ 2) }'
}

# keeps_ridges LAYOUT SHEET: a crease runs through each of two places on every ridge.
keeps_ridges() {
    creases < "$2" | awk 'function on(x, y,   i) {
            for (i = 1; i <= n; i++)
                if (sqrt((x - ax[i]) ^ 2 + (y - ay[i]) ^ 2) + sqrt((x - bx[i]) ^ 2 + (y - by[i]) ^ 2) < span[i] + 1e-9)
                    return 1
        }
        NR == FNR && $1 != "F" { ax[++n] = $2; ay[n] = $3; bx[n] = $4; by[n] = $5; span[n] = sqrt(($2 - $4) ^ 2 + ($3 - $5) ^ 2) }
        NR > FNR && $1 == 2 { ridges++
            for (t = 0.3; t < 1; t += 0.4) if (!on($2 + t * ($4 - $2), $3 + t * ($5 - $3))) lost++ }
        END { exit lost || !ridges }' - "$1"
}

@test "four flaps at the corners make a waterbomb base, from .cp or FOLD" {
    { cp_lines 1 0 0 6 0 6 6 0 6 0 0 && cp_lines 2 0 0 6 6 && cp_lines 2 0 6 6 0 &&
        cp_lines 4 0 3 6 3 && cp_lines 4 3 0 3 6; } > four.cp
    echo '{"vertices_coords": [[0,0],[6,0],[6,6],[0,6],[0,3],[6,3],[3,0],[3,6]],
        "edges_vertices": [[0,1],[1,2],[2,3],[3,0],[0,2],[1,3],[4,5],[6,7]],
        "edges_assignment": ["B","B","B","B","M","M","F","F"]}' > four.fold
    for file in four.cp four.fold; do
        diff - <(hf-import --scaffold $file | hf-layer | creases) << EOF
M 0 0 3 3
M 0 6 3 3
M 3 3 6 0
M 3 3 6 6
V 3 0 3 3
V 3 3 3 6
EOF
    done
}

@test "flaps and rivers keep their length, whatever the hinges are called" {
    hf-import --scaffold samples/layout.cp 2> notes | hf-solve --foldable > base.hf
    grep 'a grid of 12 squares a side; it folds flat' notes
    keeps_ridges samples/layout.cp base.hf
    near "$(apart 6 0 6 12 < base.hf)" 12
    near "$(apart 0 0 0 10 < base.hf)" 10
    near "$(apart 12 0 12 10 < base.hf)" 10
    diff <(creases < base.hf) <(sed 's/^4/3/' samples/layout.cp | hf-import --scaffold | creases)
    [ "$(awk '{ print $1, $2 + $3, $3 - $2, $4 + $5, $5 - $4 }' samples/layout.cp |
        hf-import --scaffold | hf-layer | records crease)" = "$(records crease base.hf)" ]
}

@test "pleats run on through a stretch gadget" {
    # Flaps 2 and 3 long, with their tips 3 across and 4 up from each other.
    {
        cp_lines 1 0 0 3 0 3 4 0 4 0 0
        cp_lines 2 0 0 2 1 3 4 1 3 0 0 && cp_lines 2 2 1 3 0 && cp_lines 2 1 3 0 4
        cp_lines 3 0 0 3 4
        cp_lines 3 2 0 2 1 0.666666666666667 2 0 2 && cp_lines 3 2 1 3 1
    } > stretch.cp
    hf-import --scaffold stretch.cp | hf-layer > base.hf
    keeps_ridges stretch.cp base.hf
    creases < base.hf | grep -E '^[MV] 0 0 (3 4|1.2)'
}

@test "a flap with width and height ends in a rectangle that folds" {
    {
        cp_lines 1 0 0 6 0 6 5 0 5 0 0 && cp_lines 4 0 4 6 4 && cp_lines 2 1 1 5 1 5 3 1 3 1 1
        cp_lines 2 0 0 1 1 && cp_lines 2 6 0 5 1 && cp_lines 2 6 4 5 3 && cp_lines 2 0 4 1 3
    } > wide.cp
    hf-import --scaffold wide.cp | hf-layer > base.hf
    keeps_ridges wide.cp base.hf
}

@test "random layouts with spare paper fold flat on the half grid, with every ridge" {
    for seed in 1 2 3 4 5 6; do
        awk -v seed=$seed -v size=7 -f "$ROOT/tests/layout.awk" > layout.cp
        hf-import --scaffold layout.cp > base.hf
        keeps_ridges layout.cp base.hf
        cat base.hf
    done > bases.hf
    [ "$(hf-layer bases.hf | records sheet)" = 6 ]
    creases < bases.hf | awk '$1 == "U" { exit 1 } { for (i = 2; i <= 5; i++) if (2 * $i % 1) exit 1 }'
}

@test "at the limit the creases stay unassigned; lines on no grid are refused" {
    hf-import --scaffold --limit 10 samples/layout.cp 2> notes > base.hf
    grep 'gave up ordering its layers' notes
    [ "$(creases < base.hf | cut -c 1 | uniq)" = U ]
    { cp_lines 1 0 0 1 0 1 1 0 1 0 0 && cp_lines 4 0.00137 0 0.00137 1; } > odd.cp
    run -1 hf-import --scaffold odd.cp
    [[ $output == *'lie on no grid'* ]]
}

@test "a base keeps its layout's title, author and unit" {
    echo '{"file_title": "Cross", "file_author": "Ann", "frame_unit": "mm",
        "vertices_coords": [[0, 0], [100, 0], [100, 100], [0, 100]],
        "edges_vertices": [[0, 1], [1, 2], [2, 3], [3, 0], [0, 2], [1, 3]],
        "edges_assignment": ["B", "B", "B", "B", "M", "M"]}' > layout.fold
    hf-import --scaffold layout.fold > base.hf
    [ "$(grep -cxE 'sheet Cross|# author: Ann|unit 1mm' base.hf)" = 3 ]
}
