#!/usr/bin/env bats
# hf-import reads each format rightly, or refuses it with the true cause.
load common
load patterns

VALLEY='"edges_assignment": ["B", "B", "B", "B", "B", "B", "V"]'
FACES='"faces_vertices": [[0,1,4,5], [1,2,3,4]]'
UPRIGHT='"vertices_coords": [[0,0,0], [1,0,0], [1,0,1], [1,1,1], [1,1,0], [0,1,0]]'

@test ".cp: 2 is a mountain, 3 a valley, and the rest auxiliary" {
    { border 3 && printf '%s\n' '2 1 0 1 3' '3 2 0 2 3' '4 0 1 3 1' '0 0 2 3 2'; } | hf-import | folds |
        diff - <(printf '%s\n' '1,0 1,3 M -180' '2,0 2,3 V 180')
}

@test "loose lines: crossings and T-junctions split, duplicates go, close ends merge" {
    { border 2 && printf '%s\n' '2 1 0 1 2' '2 1 2 1 0' '2 0 1 1 1' '3 1.00001 1 2 1'; } |
        hf-import > map.hf
    [ "$(shape map.hf)" = '2D 4 0' ]
    [ "$(folds map.hf | cut -d ' ' -f 3 | sort | xargs)" = 'M M M V' ]
}

@test "a crease that ends in the middle of a face opens that face, and travels in it" {
    { border 4 && printf '%s\n' '2 1 0 1 4' '3 2 1 3 2'; } | hf-import > sheet.hf 2> notes
    [ "$(shape sheet.hf)" = '2D 1 1' ]
    grep -x draft sheet.hf
    grep '^drawn 2 1  *3 2  *V 180' sheet.hf
}

@test ".opx: properties that are zero are left out, and the title is the name" {
    hf-import "$ROOT/tests/fuzz/opx/triangle.opx" > sheet.hf
    grep -x 'sheet a & b' sheet.hf
    [ "$(folds sheet.hf)" = '0,0 1,1 M -180' ]
}

@test "Oriole's OBJ: what it left unsolved is open" {
    hf-import "$ROOT/tests/fuzz/obj/comments.obj" > sheet.hf
    [ "$(hf-solve sheet.hf | folds)" = '0,0 1,1 U 180' ]
}

@test "FOLD: flat from letters, in 3D from angles under either name" {
    [ "$(book "$VALLEY" | hf-import | folds)" = '1,0 1,1 V 180' ]
    for key in edges_foldAngle edges_foldAngles; do
        book "$VALLEY, \"$key\": [0, 0, 0, 0, 0, 0, 90]" | hf-import | grep -x 'vertex 2 0  1 0 1'
    done
}

@test "FOLD: faces either way round, and patterns in the xz plane" {
    [ "$(book "$VALLEY"', "faces_vertices": [[5,4,1,0], [4,3,2,1]]' | hf-import | shape)" = '2D 2 0' ]
    [ "$(book "$VALLEY" | sed '1s/,\([01]\)\]/,0,\1]/g' | hf-import | folds)" = '1,0 1,1 V 180' ]
}

@test "FOLD: a folded frame that inherits gives the images" {
    book "$VALLEY, $FACES"', "file_frames": [{"frame_parent": 0, "frame_inherit": true,
        "frame_classes": ["foldedForm"], '"$UPRIGHT}]" > two.fold
    [ "$(hf-import two.fold | folds)" = '1,0 1,1 V 90' ]
    refused 2 'no frame 2' --frame 2 < two.fold
}

@test "FOLD: faceOrders become layers, unless they contradict the creases" {
    book "$VALLEY, $FACES"', "faceOrders": [[1, 0, 1]]' | hf-import | grep -x 'layer 2 1 1'
    book "$VALLEY, $FACES"', "faceOrders": [[1, 0, -1]]' | hf-import > sheet.hf 2> notes
    [ "$(records layer sheet.hf)" = 0 ]
    grep 'left out the faceOrders' notes
}

@test "FOLD: a form belongs to its parent, overrides its letters, and has its own unit" {
    flat='"vertices_coords": [[0,0], [10,0], [0,0], [0,10], [10,10], [0,10]]'
    child='"frame_inherit": true, "frame_classes": ["foldedForm"], "frame_parent"'
    book "$VALLEY, $FACES"', "frame_unit": "cm", "file_frames": [
        {'"$child: 0, $UPRIGHT"'}, {"frame_parent": 0, "frame_inherit": true},
        {'"$child: 2, $flat, ${VALLEY/V/M}"', "frame_unit": "mm"},
        {'"$child"': 2, "edges_foldAngle": [0, 0, 0, 0, 0, 0, 45]}]' > frames.fold
    [ "$(hf-import frames.fold | folds)" = '1,0 1,1 V 90' ]
    [ "$(hf-import --frame 3 frames.fold | folds)" = '1,0 1,1 M -180' ]
    [ "$(hf-import --frame 4 frames.fold | folds)" = '1,0 1,1 V 45' ]
}

@test "FOLD: the frame called a pattern is read before one with no class" {
    [ "$(echo "{$UPRIGHT, \"file_frames\": [$(book "$VALLEY"', "frame_classes": ["creasePattern"]')]}" |
        hf-import | folds)" = '1,0 1,1 V 180' ]
}

@test "FOLD: clockwise faces show the model with y downward" {
    form='"faces_vertices": [[5,4,1,0], [4,3,2,1]], "file_frames": [{"frame_parent": 0,
        "frame_inherit": true, "frame_classes": ["foldedForm"], '"$UPRIGHT}]"
    book "${VALLEY/V/M}, $form" | hf-import > sheet.hf 2> notes
    grep -x 'vertex 2 0  1 0 -1' sheet.hf
    grep -x ydown sheet.hf
    [ "$(folds sheet.hf)" = '1,0 1,1 M -90' ]
    [ ! -s notes ]
    book "$VALLEY, $FACES" | hf-import > upright.hf
    [ "$(records ydown upright.hf)" = 0 ]
}

@test "FOLD: angles of zero, and radians only in old files" {
    book '"edges_foldAngle": [0, 0, 0, 0, 0, 0, 0]' | hf-import > flat.hf
    [ "$(shape flat.hf), $(folds flat.hf)" = '2D 2 0, ' ]
    angles='"edges_foldAngle": [0, 0, 0, 0, 0, 0, 3.1415927]'
    [ "$(book "$angles" | hf-import | folds)" = '1,0 1,1 V 180' ]
    [ "$(book "$angles"', "file_spec": 1.2' | hf-import | folds)" = '1,0 1,1 V 3.1415927' ]
}

@test "FOLD: edges from the neighbours of vertices alone" {
    [ "$(echo '{"vertices_coords": [[0,0], [1,0], [1,1], [0,1]],
        "vertices_vertices": [[1,2,3], [2,0], [3,0,1], [0,2]]}' | hf-import | folds)" = '0,0 1,1 U 180' ]
}

@test "a frame that cannot be had is refused" {
    border 1 | refused 2 'only FOLD has frames' --frame 1
    book '"file_frames": [{"frame_parent": 7}]' | refused 2 'frame_parent names no frame'
}

@test "FOLD: a second sheet, or a border that touches itself, is refused with no border letters too" {
    echo '{"vertices_coords": [[0,0], [1,0], [0,1], [5,0], [6,0], [5,1]], "faces_vertices": [[0,1,2], [3,4,5]],
        "edges_vertices": [[0,1], [1,2], [2,0], [3,4], [4,5], [5,3]]}' | refused 1 'several sheets'
    echo '{"vertices_coords": [[0,0], [2,0], [1,1], [2,0], [2,2], [0,2]],
        "faces_vertices": [[0,1,2], [2,3,4], [0,2,4,5]]}' | refused 1 'the border touches itself'
}

@test "FOLD: a slit whose lips are separate vertices lets its two sides fold apart" {
    echo '{"vertices_coords": [[0,0], [2,0], [2,1], [1,1], [2,1], [2,2], [0,2], [1,0], [1,2]],
        "faces_vertices": [[0,7,3,8,6], [7,1,2,3], [3,4,5,8]],
        "edges_vertices": [[0,7], [7,1], [1,2], [2,3], [3,4], [4,5], [5,8], [8,6], [6,0], [7,3], [3,8]],
        "edges_assignment": ["B", "B", "B", "B", "B", "B", "B", "B", "B", "V", "M"],
        "edges_foldAngle": [0, 0, 0, 0, 0, 0, 0, 0, 0, 90, -90]}' | hf-import | hf-validate > out.hf
    [ "$(awk '$1 == "vertex" && $2 == 2 { printf "%.3f ", $6 }' out.hf)" = '1.000 1.000 -1.000 -1.000 ' ]
}

@test "with no border, the paper is the rectangle round the lines, or else their hull" {
    grid 3 | sed 1,4d | hf-import 2> notes | diff - <(grid 3 | sed 1,4d | cat - <(border 3) | hf-import)
    grep 'took the rectangle' notes
    printf '2 %s\n' '0 2 2 0' '1 3 3 1' '2 4 4 2' | hf-import > diamond.hf 2> notes
    [ "$(shape diamond.hf)" = '2D 2 0' ]
    grep 'took the convex hull' notes
}

@test "a border line with paper on both sides is unassigned" {
    { border 2 && echo 1 1 0 1 2; } | hf-import 2> notes | folds | diff - <(echo '1,0 1,2 U 180')
    grep 'took 1 border line with paper on both sides for unassigned' notes
    { border 4 && echo 1 0 2 2 2; } | hf-import | grep '^drawn 0 2  *2 2  *U'
}

@test "patterns side by side are a sheet each, and a hole goes to its own" {
    { grid 2 && grid 3 | awk '{ print $1, $2 + 5, $3, $4 + 5, $5 }'; } > two.cp
    hf-import --hole 6.5,1.5 two.cp | awk '$1 == "sheet" { print $2 } $1 ~ /face|open/ { print $1 }' |
        uniq -c | xargs | diff - <(echo 1 two/1 4 face 1 two/2 8 face 1 open)
}

@test "what a sheet cannot be is refused by name" {
    echo "{$UPRIGHT}" | refused 1 'a folded form without its crease pattern'
    { border 4 && echo 1 5 5 6 6; } | refused 1 'from (5, 5) to (6, 6) lies outside'
    border 1 | sed 2,4d | refused 1 'not closed'
}

@test "syntax errors give their position" {
    printf '{\n  "vertices_coords": [[0, 0],, ]\n}' | refused 2 '<stdin>:2: column 30'
    book '"edges_assignment": ["B"]' | refused 2 'one entry for each'
    book | sed 's/\[1,4\]/[1,6]/' | refused 2 'an index from 0 to 5'
    printf '<java>\n<object></java>' | refused 2 '<stdin>:2: column'
    { border 1 && echo 2 0 0 1; } | refused 2 '<stdin>:5:'
    refused 2 'give it to hf-solve' < samples/diagonal.hf
}
