#!/usr/bin/env bats
# Drafts with fold angles, and paper with windows and slits.
load common
load fills
load patterns

# angles: how many folds there are of each kind and whole angle.
angles() {
    awk '$1 == "crease" && $4 != "F" { printf "%s%.0f\n", $4, $5 }' | LC_ALL=C sort | uniq -c | xargs
}

@test "a partly folded Miura pattern with rounded angles gets its three lines back" {
    hf-import samples/miura.fold | hf-solve --foldable 2> notes > out.hf
    grep 'added 3 creases, and kept every line' notes
    # tan(48 / 2) = tan(100 / 2) cos(68.2), the angle of the parallelograms.
    [[ $(judge < out.hf) == 1 && $(angles < out.hf) == '8 M-100 6 M-48 4 V100 6 V48' ]]
}

@test "one given angle of a rigid pattern settles the rest" {
    echo '{"vertices_coords": [[0,0], [1,0], [0.5,0.8660254037844386], [-1,0], [0.5,-0.8660254037844386]],
        "edges_vertices": [[1,2], [2,3], [3,4], [4,1], [0,1], [0,2], [0,3], [0,4]],
        "edges_assignment": ["B", "B", "B", "B", "M", "V", "V", "V"],
        "edges_foldAngle": [0, 0, 0, 0, null, 90, null, null]}' | hf-import > out.hf
    [ "$(angles < out.hf)" = '1 M-53 1 V53 2 V90' ]
}

@test "a window goes out and in through FOLD, SVG, DXF and .cp" {
    hf-import samples/box.svg | hf-solve --foldable > box.hf
    [[ $(records window box.hf) == 1 && $(angles < box.hf) == '4 M-90' ]]
    for writer in hf-export hf-svg 'hf-export --format dxf' 'hf-export --format cp'; do
        $writer box.hf | hf-import | hf-validate > back.hf
        [[ $(records window back.hf) == 1 && $(folds back.hf | wc -l) == 4 ]]
    done
}

@test "the lips of a slit part, and a cutter gets it once" {
    echo '<svg fill="none"><rect width="4" height="4" stroke="black"/><path d="M2 0V2" stroke="lime"/>
        <path d="M2 2H4" stroke="blue" opacity=".5"/></svg>' | hf-import | hf-validate > tab.hf
    [ "$(awk '$1 == "vertex" && $3 == 0 && ($2 - 2) ^ 2 < 1e-9 { printf "%.3f\n", $6 * $6 }' tab.hf | sort | xargs)" = '0.000 4.000' ]
    [ "$(hf-export --format dxf --lines tab.hf | grep -A 2 -x LINE | grep -cx CUTS)" = 1 ]
}

@test "a draft with a window is finished round it" {
    { border 8 && border 1 | awk '{ print 1, $2 + 1, $3 + 1, $4 + 1, $5 + 1 }' && echo 2 5 0 5 6; } |
        hf-import | hf-solve --foldable | hf-validate > out.hf
    [[ $(records window out.hf) == 1 && $(grep -c '^change added 5 [68]  5 [68]$' out.hf) == 1 ]]
}
