#!/usr/bin/env bats
# What each reader makes of a file, before any line is joined or folded.
load common

# svg BODY: the lines of a picture, as LETTER ANGLE X1 Y1 X2 Y2, then its notes or its error.
svg() {
    printf '<svg viewBox="0 0 200 100">%s</svg>' "$1" | drawing "${@:2}"
}

# kinds BODY: just the letters and angles.
kinds() {
    svg "$@" | awk '$1 ~ /^[BMVFU]$/ { printf "%s%s ", $1, $2 }'
}

# strokes ATTRIBUTES...: a line with each set of attributes.
strokes() {
    printf '<line x2="1" %s/>' "$@"
}

@test "SVG: shapes, units and path data" {
    diff - <(svg '<g stroke="black"><line x1="1in" y1="72pt" x2="50%" y2="2.54cm"/>
        <rect x="1" y="2" width="3" height="4" rx="0" ry="1"/><polyline points="0,0 1-1 2e0.5"/>
        <polygon points="0 0 1 0 0 1"/><rect width="0" height="1"/>
        <path d="m1 1 1 0V3h-1zl-1-1M5 5C6 6 7 7 8 8s1 1 2 2q1 0 2 0t2 0a0 1 0 011 1"/></g>') << EOF
B 0 96 96 100 96
B 0 1 2 4 2
B 0 4 2 4 6
B 0 4 6 1 6
B 0 1 6 1 2
B 0 0 0 1 -1
B 0 1 -1 2 0.5
B 0 0 0 1 0
B 0 1 0 0 1
B 0 0 1 0 0
B 0 1 1 2 1
B 0 2 1 2 3
B 0 2 3 1 3
B 0 1 3 1 1
B 0 1 1 0 0
B 0 5 5 8 8
B 0 8 8 10 10
B 0 10 10 12 10
B 0 12 10 14 10
B 0 14 10 15 11
ydown
EOF
}

@test "SVG: transforms, use and viewports" {
    diff - <(svg '<defs><line id="a" x1="1" y1="2" x2="3" y2="2"/></defs>
        <symbol id="s" viewBox="1 0 2 4"><use href="#a"/></symbol><g stroke="red">
        <g transform="translate(10) scale(2,3)"><use xlink:href="#a" x="1" y="1"/></g>
        <use href="#a" transform="rotate(90 1 2)"/><use href="#a" transform="skewX(45)"/>
        <use href="#a" style="transform: translate(1px, 1px) rotate(180deg)"/>
        <use href="#a" transform="matrix(0 1 1 0 5 5)" stroke="blue"/>
        <use href="#s" width="8" height="8"/>
        <svg x="1" width="8" height="8" viewBox="1 0 2 4" preserveAspectRatio="none"><use href="#a"/></svg>
        <g display="none"><use href="#a"/></g><use href="#a" style="visibility:hidden"/>
        <clipPath><use href="#a"/></clipPath><switch><g requiredExtensions="x"><use href="#a"/></g>
        <use href="#a"/><use href="#a" x="1"/></switch></g>') << EOF
M -180 14 9 18 9
M -180 1 2 1 4
M -180 3 2 5 2
M -180 0 -1 -2 -1
V 180 7 6 7 8
M -180 2 4 6 4
M -180 1 4 9 4
M -180 1 2 3 2
ydown
EOF
}

@test "SVG: the cascade" {
    local sheet='<style>@import url(x.css); /* } */ @font-face { src: url(data:a;b) }
        line { stroke: black } .m, #m { stroke: red } .v { stroke: blue } line.u { stroke: #f0f }
        .strong { STROKE : yellow !important } .deep > g line { stroke: blue }</style>'
    [ "$(kinds "$sheet$(strokes 'stroke="red"' 'class="m"' 'class="v m"' 'class="u v"' \
        'class="v u" id="m"' 'id="m" style="stroke:gray;stroke:blue"' \
        'class="strong" style="stroke:red"' 'style="stroke:none"')
        <g class='deep'><g><g><a>$(strokes '')</a></g></g>$(strokes '')</g>")" = \
        'B0 M-180 V180 U180 M-180 V180 F0 V180 B0 ' ]
    [ "$(kinds "<g stroke='red' color='blue'>$(strokes '' 'stroke="inherit"' \
        'stroke="currentColor"')</g>$(strokes '')")" = 'M-180 M-180 V180 ' ]
    svg "<style>line:first-child { stroke: red }</style>$(strokes 'stroke="blue"')" |
        grep 'passed over 1 CSS rule'
}

@test "SVG: colours, dashes and opacity" {
    colours() { kinds "$(printf '<line x2="1" stroke="%s"/>' "$@")"; }
    [ "$(colours '#F00' '#ed1c24' Crimson 'rgb(90%, 5%, 0%)')" = 'M-180 M-180 M-180 M-180 ' ]
    [ "$(colours '#2e3192' '#1c75bc' navy 'hsl(240 100% 50%)')" = 'V180 V180 V180 V180 ' ]
    [ "$(colours '#231F20' orange '#ec008c' '#ff0' gray)" = 'B0 U180 U180 F0 F0 ' ]
    [ "$(kinds "<g stroke='black'>$(printf '<line x2="1" stroke-dasharray="%s"/>' '10 3 3 3' 8,8 4px \
        '.3 3' none '5 0')$(strokes 'stroke="blue" stroke-dasharray="10 3 3 3"')</g>")" = \
        'M-180 V180 V180 U180 B0 B0 V180 ' ]
    [ "$(kinds "<g opacity='.5' stroke='blue'>$(strokes '' 'stroke-opacity="50%"' 'opacity="0"' \
        'stroke="rgba(255,0,0,.5)" opacity=".5"' 'stroke="black"')</g>")" = 'V90 V45 F0 M-22.5 B0 ' ]
    svg "$(strokes 'stroke="red"' 'x1="3" stroke="red" opacity=".9"')" |
        grep -x 'took 1 line for partly folded, by opacity; the first, from (3, 0), folds by 162 degrees'
}

@test "SVG: other colours are named, and can be given a meaning" {
    local body
    body=$(strokes 'stroke="'{black,olive,'#64c8c8',red}'"')'<path d="M0 0h1" stroke="gray"/>'
    svg "$body" > out
    grep -x 'took 1 line of no known colour (olive) for auxiliary; --colour .*' out
    grep -x 'left out 3 auxiliary lines; .*' out
    [ "$(kinds "$body" auxiliary)" = 'B0 U180 U180 M-180 U180 ' ]
    [ "$(kinds "$body" '#808000=v' red=A 'rgb(100,200,200)=M')" = 'B0 V180 M-180 ' ]
    svg "$body" olive | grep 'expected a colour, then ='
}

@test "SVG: curved creases and bad numbers are refused by name" {
    while IFS='|' read -r body message; do
        svg "<g stroke='red'>$body</g>" | grep -F "$message"
    done << EOF
<path d="M0 0h1q1 1 2 0"/>|a Bezier curve at (1, 0)
<path d="M0 0Q1 0 2 0T2 2"/>|a Bezier curve at (2, 0)
<path d="M1 1a1 1 0 0 0 1 1"/>|an arc at (1, 1)
<circle cx="2" r="1"/>|a circle at (2, 0)
<rect width="2" height="2" rx="1"/>|round corners
<path d="M0 0L1"/>|d: expected path data
<line x1="1em"/>|x1: expected a length
<line transform="turn(3)"/>|cannot read the transform
<line x2="1e30" transform="scale(9)"/>|beyond the limit
<text>none</text>|no line with a stroke
EOF
    [ "$(kinds "$(strokes 'style="stroke:lime"')<circle r='1' fill='red'/>")" = 'U180 ' ]
}

@test "SVG: a transparent frame is no border, but a transparent line or fold is read" {
    [ "$(kinds "<rect width='9' height='9' stroke='black' stroke-opacity='0'/>
        <path d='M0 0h1' stroke='#f0f0'/><g opacity='0'><path d='M0 0h1' stroke='black'/>
        <path d='M0 0h1' stroke='red'/>$(strokes 'stroke="black"')</g>")" = 'F0 B0 ' ]
    [ "$(svg '<path d="M0 0h9v9z" fill-opacity="0.0"/><path d="M0 0h8v8z" opacity="0"/>
        <path d="M0 0h7v7z" fill="rgba(0,0,0,0)"/><path d="M1 1h2v2z"/>' outlines)" = '1,1 3,1 3,3' ]
}

@test "SVG: outlined strokes, images and masks are counted" {
    diff - <(svg '<rect width="200" height="100" fill="white"/><path d="M0 0h9v.1h-9z" fill="blue"/>
        <path d="M0 0h9v9z" fill-opacity="0"/><image href="a.png"/><image display="none"/>
        <g mask="url(#m)"><line x2="1" stroke="red"/></g>') << EOF
M -180 0 0 1 0
ydown
read 1 clipped shape whole
left out 1 image
left out 1 shape with no stroke
EOF
}

@test "SVG: clones of labelled lines, and elements with the prefix svg, are read" {
    diff - <(svg '<line id="a" x2="5" data-assignment="V"/><use href="#a" y="1"/>
        <svg:g stroke="red"><svg:path d="M0 2h5"/></svg:g>') << EOF
V 180 0 0 5 0
V 180 0 1 5 1
M -180 0 2 5 2
ydown
EOF
}

@test "SVG: each subpath is straight or curved on its own; a green curve is a cut" {
    diff - <(svg '<path d="M0 0h90M20 20q1 1 2 0q-1 -1 -2 0zM0 90h90" stroke="blue"/>') << EOF
V 180 0 0 90 0
V 180 0 90 90 90
ydown
left out 1 dot, too small to be anything but a mark
EOF
    svg '<ellipse rx="20" style="stroke:#00ff00"/>' > out
    [ "$(grep -c '^B' out)" = 72 ]
    grep '^B 0 0 20 ' out
}

@test "SVG: only the pattern is read from an editor's picture" {
    local red black
    red=$(strokes 'stroke="red"') black=$(strokes 'stroke="black"')
    [ "$(kinds "<g id='crease-pattern'>$red<circle r='1' stroke='black'/>$(strokes \
        'stroke="#A2A2A2"' 'stroke="orange"')</g><g id='folded-figure-0'>$black</g>")" = 'M-180 V180 ' ]
    [ "$(kinds "<g id='flat_e_folded'>$red</g><g id='fold_s_edge'>$black</g>")" = 'M-180 ' ]
    [ "$(kinds "<g class='sheet'><g class='pattern'><g class='creases'>$(strokes \
        'stroke="red" stroke-opacity=".65"')</g><g class='border'>$black</g></g>
        <g class='folded'><g class='border'>$black</g></g></g><g class='legend'>$red</g>")" = 'M-90 B0 ' ]
    [ "$(kinds "<g class='sheet'>$black<path d='M0 0h1v1' data-assignment='V' data-fold-angle='5 7'/>
        $(strokes 'data-assignment="U" stroke="blue"')</g>$red")" = 'V5 V7 V180 M-180 ' ]
}

@test "SVG: hf-svg's pictures come back as the same creases" {
    angles() { awk '$1 == "crease" && $4 != "F" { printf "%s %.3f\n", $4, $5 }' | sort; }
    hf-solve --foldable samples/hexagon.hf > flat.hf
    hf-solve samples/crown.hf > space.hf
    for sheet in flat.hf space.hf; do
        for options in '' '--view pattern --dashed' '--view plotter'; do
            # shellcheck disable=SC2086 # the options are words
            same <(angles < $sheet) <(hf-svg $options $sheet | hf-import | angles)
        done
    done
}

@test "XML: entities are expanded, but never fetched nor without bound" {
    entities() { printf '<!DOCTYPE svg [%s]><svg><line x2="1" stroke="&e9;"/></svg>' "$1" | drawing; }
    entities '<!-- ] --><!ENTITY e9 "&r;e&#100;"><!ENTITY r "r"><!ENTITY r "x">' | grep '^M '
    echo red > colour
    entities '<!ENTITY e9 SYSTEM "colour">' | grep 'is external, and is never fetched'
    entities '<!ENTITY e9 "&e9;">' | grep 'refers to itself'
    entities '' | grep '&e9; is not declared'
    entities "$(for i in {3..9}; do
        echo "<!ENTITY e$i '$(printf "&e$((i - 1));%.0s" {1..20})'>"
    done) <!ENTITY e2 'long enough'>" | grep 'expands past the limit'
}

@test "SVG: use is bounded" {
    svg '<g id="a"><use href="#a"/></g>' | grep 'refers to itself'
    svg '<use href="other.svg#a"/>' | grep 'nothing is fetched'
    svg "<defs><g id='0'>$(printf '<desc/>%.0s' {1..99})</g>$(for i in {1..30}; do
        echo "<g id='$i'><use href='#$((i - 1))'/><use href='#$((i - 1))'/></g>"
    done)</defs><use href='#30'/>" | grep 'draws more than 1000000'
}

@test "SVG as outlines: closed paths that are painted" {
    diff - <(svg '<rect width="100%" height="100%" fill="white"/>
        <path d="M0 0h4v4h-4zM1 1h1v1L1 1" fill="none" stroke="red"/><path d="M5 5h1v1" fill="green"/>
        <path d="M7 7h1v1" stroke="black"/>' outlines) << EOF
0,0 4,0 4,4 0,4
1,1 2,1 2,2
5,5 6,5 6,6
left out the background, a rectangle the size of the page
left out 1 path that encloses nothing
EOF
    svg '<text>A</text>' outlines | grep 'convert its text to paths'
    [ "$(svg '<circle r="1"/>' outlines | wc -w)" = 72 ]
}

# dxf HEAD ENTITIES: the lines of a DXF file, given as codes and values, then its notes or its error.
dxf() {
    echo "$1 0 SECTION 2 ENTITIES $2 0 ENDSEC 0 EOF" | xargs printf '%s\n' | drawing
}

@test "DXF: a black line goes by the pattern of its line type, or else by the name" {
    local types='0 LTYPE 2 HIDDEN 49 .25 49 -.125 0 LTYPE 2 CENTER 49 1.25 49 -.25 49 .25 49 -.25
        0 LTYPE 2 fine 49 0 49 -.25 0 LTYPE 2 CONTINUOUS 73 0'
    [ "$(dxf "$types" "$(printf '0 LINE 11 1 6 %s ' Hidden CENTER fine CONTINUOUS DASHED DASHDOT DOT)" |
        cut -c 1 | xargs)" = 'V M U B V M U' ]
}

@test "DXF: splines that are chains of Bezier curves, and ellipses" {
    diff - <(dxf '' "0 SPLINE 62 1 71 3 42 1e-7 $(printf '40 %s ' 0 0 0 0 1 1 1 2 2 2 2)
        $(printf '10 %s 20 %s ' 0 0 0 0 3 0 3 0 3 1 3 2 3 4)
        0 SPLINE 71 3 $(printf '40 %s ' 0 0 0 0 1 2 3 4 4 4 4) $(printf '10 %s 20 0 ' {1..7})
        0 SPLINE 71 3 11 0 21 0 11 1 21 1") << EOF
M -180 0 0 3 0
M -180 3 0 3 4
left out 2 entities of a kind that is not read: SPLINE
EOF
    # A parabola's top is half as high as its control point.
    dxf '' "0 SPLINE 62 3 71 2 $(printf '40 %s ' 0 0 0 1 1 1) 10 0 20 0 10 2 20 6 10 4 20 0" | grep '^B 0 2 3 '
    dxf '' '0 ELLIPSE 10 1 20 1 11 0 21 4 40 .5 41 0 42 6.283186' > out
    [ "$(grep -c '^B' out)" = 72 ]
    grep '^B 0 -1 1 ' out
    # Seen from below, the first quarter runs clockwise.
    dxf '' '0 ELLIPSE 62 3 10 1 20 0 11 4 21 0 230 -1 40 .5 41 0 42 1.5707963267949' | grep '^B .* 1 -2$'
}

@test "DXF: blocks that are tilted, elsewhere or on a layer that is off; slopes; a view's numbers" {
    diff - <(dxf '0 VPORT 40 1e+100 0 LAYER 2 off 62 -7 0 BLOCK 2 far 70 4 0 ENDBLK
        0 BLOCK 2 b 0 LINE 8 valleys 11 1 0 LINE 8 0 11 2 0 ENDBLK' \
        '0 INSERT 2 far 0 INSERT 2 b 220 1 230 0 0 INSERT 2 b 8 off
        0 POLYLINE 70 8 0 VERTEX 10 0 20 0 30 5 0 VERTEX 10 0 20 3 30 5 0 VERTEX 10 4 20 3 30 6 0 SEQEND') << EOF
V 180 0 0 1 0
B 0 0 0 0 3
B 0 0 3 4 3
left out 2 entities of a kind that is not read: a block from another file, a tilted shape
left out 1 shape in paper space, or hidden or frozen
took 1 sloping line as seen from above
EOF
}

@test ".ori: three colours are border and creases, and the rest auxiliary" {
    diff - <(drawing < "$ROOT/tests/fuzz/ori/diagonal.ori") << EOF
title half
B 0 0 0 2 0
B 0 2 0 0 2
B 0 0 2 0 0
V 180 0 0 1 1
ydown
left out 2 auxiliary lines; --auxiliary reads them as unassigned
EOF
    echo '{"lineSegments": [{"a": "0,0", "b": "1", "color": "RED_1"}]}' | drawing |
        grep 'column 19: a line segment needs'
}

@test ".opx: the title may be a field; .cp: other types are auxiliary" {
    echo '<java><object class="oripa.DataSet"><void method="getField"><string>title</string>
        <void method="set"><object idref="d"/><string>A &amp; B</string></void></void></object></java>' |
        drawing | grep -x 'title A & B'
    printf '2 0 0 1 1\n4 0 0 1 0\n0 0 0 0 1\n' > lines.cp
    drawing < lines.cp | grep -x 'left out 2 auxiliary lines; .*'
    [ "$(drawing auxiliary < lines.cp | cut -c 1 | tr -d '\n')" = MUUy ]
}

@test "FOLD: unknown letters, cuts, and editors with y down" {
    square() {
        printf '{%s "vertices_coords": [[0,0],[1,0],[1,1],[0,1]], "edges_assignment": [%s],
            "edges_vertices": [[0,1],[1,2],[2,3],[3,0],[0,2]]}' "${2-}" "$1" | drawing
    }
    square '"B","B","B","C","X"' > out
    [ "$(cut -c 1 out | tr -d '\n')" = BBBBUt ]
    grep -x 'took 1 edge of unknown assignment, such as "X", for U' out
    [ "$(square '"B","B","B","B","C"' | cut -c 1 | tr -d '\n')" = BBBBB ]
    square '"B","B","B","B","M"' '"file_creator": "ORIPA",' | grep -x ydown
}
