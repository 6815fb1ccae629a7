#!/usr/bin/env bats
# Other programs' files are read whole or with a note, and what is written opens right elsewhere.
load common
load patterns

# svg ELEMENTS: a picture of them on a black square of 100.
svg() {
    echo "<svg viewBox='0 0 100 100' fill='none'><rect width='100' height='100' stroke='black'/>$1</svg>"
}

# folds_are FOLD...: standard input imports with just these; the notes go to notes.
folds_are() {
    hf-import 2> notes | hf-validate | folds | same - <(printf '%s\n' "$@")
}

# strip X1 X2 X3 JSON: a FOLD file of three panels in a row, with sides at 0 and at those places.
strip() {
    echo "{\"vertices_coords\": [[0,0], [$1,0], [$2,0], [$3,0], [$3,1], [$2,1], [$1,1], [0,1]],
        \"faces_vertices\": [[0,1,6,7], [1,2,5,6], [2,3,4,5]], $4}"
}

@test "DXF: blocks in rows, layers, colours, units and an arc; what is left out is named" {
    folds_are '1,0 1,4 V 180' '2,0 2,4 M -180' '3,0 3,4 V 180' '4,0 4,4 M -180' < "$ROOT/tests/fuzz/dxf/blocks.dxf"
    grep 'not read: TEXT' notes
    grep '1 shape in paper space, or hidden' notes
    hf-import "$ROOT/tests/fuzz/dxf/blocks.dxf" > out.hf
    grep -x 'unit 25.4mm' out.hf
    # A bulge of 0.5 on a chord of 4 stands out by 1.
    near "$(awk '$1 == "vertex" && $2 > x { x = $2 } END { print x }' out.hf)" 7 0.01
}

@test "DXF: our own reads back, as polylines and as lines" {
    grid 3 | hf-import | hf-layer > map.hf
    for option in --size=3mm --lines; do
        hf-export --format dxf $option map.hf | hf-import | hf-export --format cp | hf-import | folds |
            same - <(folds map.hf)
    done
    [ "$(hf-export --format dxf --lines map.hf | grep -cx POLYLINE)" = 0 ]
}

@test "DXF: binary, cut short, or a block that holds itself is refused" {
    printf 'AutoCAD Binary DXF\r\n\032\0' | refused 2 'binary DXF'
    head -n -8 "$ROOT/tests/fuzz/dxf/blocks.dxf" | refused 2 'cut short'
    printf '%s\n' 0 BLOCK 2 a 0 INSERT 2 a 0 ENDBLK 0 SECTION 2 ENTITIES 0 INSERT 2 a 0 ENDSEC |
        refused 2 'holds itself'
    printf '%s\n' 0 SECTION 2 ENTITIES 0 LINE 10 x | refused 2 '<stdin>:8:'
}

@test "Orihime, in UTF-8 and in Shift JIS" {
    folds_are '0,0 2,2 V 180' < "$ROOT/tests/fuzz/orh/half.orh"
    grep '1 auxiliary line' notes
    iconv -f UTF-8 -t SHIFT_JIS "$ROOT/tests/fuzz/orh/half.orh" | folds_are '0,0 2,2 V 180'
}

@test "SVG: angles in attributes, newer colours, strokes of no width, dots, layers and overhang" {
    line='<path d="M50 0V100"'
    svg "$line stroke='blue' data-assignment='V' data-foldAngle='70'/>" | folds_are '50,0 50,100 V 70'
    svg "$line stroke='blue' data-assignment='V' opacity='.5'/>" | folds_are '50,0 50,100 V 90'
    svg "$line stroke='red' style='stroke: light-dark(red, pink)'/>
        <path d='M9 0V100' stroke='blue' stroke-width='0'/><circle r='1' stroke='red'/>" |
        folds_are '50,0 50,100 M -180'
    grep '1 dot' notes
    svg "<g id='crease-pattern'/><g id='more'>$line stroke='red'/></g>
        <g id='folded-figure-0'><path d='M9 0V100' stroke='blue'/></g>" | folds_are '50,0 50,100 M -180'
    grep 'left out 1 shape' notes
    svg "<g id='crease-pattern'>$line stroke='red'/><path d='M9 0V100' stroke='#3333cc'/></g>" |
        folds_are '50,0 50,100 M -180'
    grep '#3333cc.*auxiliary' notes
    svg '<path d="M50 -2V102" stroke="black"/>' | folds_are '50,0 50,100 U 180'
    svg "$line stroke='red'/>" | sed "s/<rect[^>]*>/<path d='M0 0H100V100H0Z' stroke='gray'\/>/" |
        folds_are '50,0 50,100 M -180'
}

@test "SVG: a line added to our own picture is read" {
    { border 4 && echo 2 1 0 1 4; } | hf-import | hf-svg --view pattern |
        sed 's/<g class="pattern"[^>]*>/&<path d="M5000 0V10000" stroke="blue"\/>/' | hf-import > out.hf
    [ "$(folds out.hf | cut -d ' ' -f 3 | sort | xargs)" = 'M V' ]
}

@test "SVG: a round border is a polygon through the ends of the creases; a curved crease is refused" {
    echo '<svg><circle r="5" stroke="black"/><path d="M3 4L-3 -4" stroke="red"/></svg>' |
        folds_are '-3,-4 3,4 M -180'
    svg '<path d="M50 0Q70 50 50 100" stroke="black"/>' | refused 2 'a Bezier curve at (50, 0)'
}

@test "FOLD: orders settle the creases, implied ones may be left out, and a lone form is unfolded" {
    strip 2 3 6 '"faceOrders": [[1,0,1], [2,1,-1], [2,0,1]]' | folds_are '2,0 2,1 V 180' '3,0 3,1 M -180'
    strip 1 2 3 '"faceOrders": [[1,0,1], [2,1,-1]]' | hf-import | hf-validate > out.hf
    [ "$(records layer out.hf)" = 3 ]
    strip 2 1 4 '"frame_classes": ["foldedForm"], "faceOrders": [[1,0,1], [2,1,-1], [2,0,1]]' |
        folds_are '2,0 2,1 V 180' '3,0 3,1 M -180'
    printf 'v %s\n' '0 0 1' '1 0 0' '0 1 0' '-1 -1 0' | cat - <(printf 'f %s\n' '1 2 3' '1 3 4' '1 4 2') |
        refused 1 'does not unfold flat'
}

@test "FOLD: guides outside the border make no paper; unit and author travel; radians get a note" {
    echo '{"vertices_coords": [[0,0], [2,0], [2,2], [0,2], [3,1]], "frame_unit": "cm", "file_author": "A. N.",
        "edges_vertices": [[0,1], [1,2], [2,3], [3,0], [1,4], [4,2]], "faces_vertices": [[0,1,2,3], [1,4,2]],
        "edges_assignment": ["B", "B", "B", "B", "F", "F"]}' | hf-import > out.hf
    [ "$(records vertex out.hf)" = 4 ]
    [ "$(hf-export out.hf | grep -c -e '"frame_unit": "cm"' -e '"file_author": "A. N."')" = 3 ]
    hf-export --format dxf out.hf | grep -A 2 EXTMAX | grep -x 20
    sed 's/^unit.*/unit 7mm/' out.hf | hf-export | hf-import | grep -x 'unit 7mm'
    book '"edges_foldAngle": [0,0,0,0,0,0,1.5]' | hf-import 2>&1 | grep 'seem to be in radians'
}

@test "OBJ: scaled texture coordinates are scaled back, and unused vertices get a note" {
    hf-solve samples/crown.hf | hf-export --format obj > crown.obj
    awk -v CONVFMT=%.17g '$1 == "vt" { $2 /= 10; $3 /= 7 } 1' crown.obj | hf-import 2> notes | hf-validate -q
    grep 'by 10 and 7' notes
    echo 'v 1 2 3' | cat crown.obj - | hf-import 2>&1 | grep '1 of the .* vertices are in no face'
}

@test "writers: .cp fits the editors' square, meshes have convex faces with area, and losses are told" {
    printf '%s %s\n' '0 0'{,} '1 0'{,} '2 0'{,} '2 1'{,} '1 1'{,} '1 2'{,} '0 2'{,} | hf-solve > ell.hf
    [ "$(hf-export --format obj ell.hf | grep -c '^f')" -gt 1 ]
    hf-export --format stl ell.hf | awk '$1 == "vertex" { x[++n % 3] = $2; y[n % 3] = $3 }
        $1 == "endloop" { a = ((x[2] - x[1]) * (y[0] - y[1]) - (y[2] - y[1]) * (x[0] - x[1])) / 2
            if (a <= 0) bad = 1; sum += a } END { exit bad || sum != 3 }'
    hf-export --format cp --fit ell.hf 2> notes | grep -x '1 -200 200 0 200'
    grep 'reflected y.*ydown' notes
    hf-solve --foldable samples/diagonal.hf | hf-export --format obj 2>&1 | grep 'loses the M and V of 1 crease'
    printf '%s %s\n' '0 0'{,} '1e-5 0'{,} '0 1e-5'{,} | hf-solve | hf-export --format dxf | grep -x 0.00001
}

@test "no program passes on layers that contradict each other" {
    hf-solve --foldable samples/diagonal.hf | awk '$1 == "layer" { $4 = -$4 } 1' > bad.hf
    for program in hf-{validate,split,bend,solve,export}; do
        run -1 "$program" bad.hf
    done
}
