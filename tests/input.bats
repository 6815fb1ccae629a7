#!/usr/bin/env bats
# The line format as people really write it: the clean file's result, or a message with the cause.
load common

CLEAN='sheet
vertex 0 0  0 0
vertex 1.5 0  1.5 0
vertex 1.5 -1.5  1.5 -1.5
vertex 0 -1.5  1.5 0'

# rows SEPARATOR: the clean file's numbers, with no keywords.
rows() {
    awk -v OFS="$1" '$1 == "vertex" { print $2, $3, $4, $5 }' <<< "$CLEAN"
}

# Standard input reads as the clean file does.
is_clean() {
    diff <(echo "$CLEAN") <(copy 2>&1)
}

# refused TEXT: standard input is refused with that text in the message, and nothing is written.
refused() {
    local status=0
    copy > out 2> message || status=$?
    cat message
    [[ $status == 2 && ! -s out && $(< message) == *"$1"* ]]
}

@test "line ends: CRLF, CR, none at the end, blank lines, a DOS end mark" {
    awk '{ print $0 "\r" }' <<< "$CLEAN" | is_clean
    tr '\n' '\r' <<< "$CLEAN" | is_clean
    printf %s "$CLEAN" | is_clean
    awk '{ print ""; print "  " $0 " \t" }' <<< "$CLEAN" | is_clean
    printf '%s\r\n\032' "$CLEAN" | is_clean
    printf 'sheet\r\n\r\nvertex 0\r\n' | refused '3: '
}

@test "encodings: UTF-8, UTF-16 and UTF-32, with or without a byte-order mark" {
    for encoding in UTF-8 UTF-16LE UTF-16BE UTF-32LE UTF-32BE; do
        iconv -f UTF-8 -t $encoding <<< "$CLEAN" | is_clean
        printf '\357\273\277%s\r\n' "$CLEAN" | iconv -f UTF-8 -t $encoding | is_clean
    done
    iconv -f UTF-8 -t UTF-16LE <<< "$CLEAN" | head -c 21 | refused 'middle of a UTF-16 character'
    gzip <<< "$CLEAN" | refused 'not text'
}

@test "names arrive as UTF-8 from UTF-16, Latin-1 and Windows-1252" {
    for pair in 'UTF-8 鶴 𝄞' 'UTF-16 鶴 𝄞' 'LATIN1 Möbius été' 'CP1252 “€” – œ'; do
        iconv -f UTF-8 -t "${pair%% *}" <<< "${CLEAN/sheet/sheet ${pair#* }}" | copy > out
        [ "$(head -n 1 out)" = "sheet ${pair#* }" ]
    done
}

@test "characters and line ends are whole across the reader's buffer" {
    awk 'BEGIN { for (i = 0; i < 9000; i++) print "# 𝄞 é " i }' > notes
    cat <(echo sheet) notes <(tail -n +2 <<< "$CLEAN") > clean
    for encoding in UTF-8 UTF-16; do
        awk '{ print $0 "\r" }' clean | iconv -f UTF-8 -t $encoding | copy | cmp - clean
    done
}

@test "blanks: tabs, and non-breaking spaces in UTF-8 or Latin-1" {
    for blank in $'\t' $'\302\240' $'\240' $'\342\200\257'; do
        is_clean <<< "${CLEAN// /$blank}"
    done
}

@test "keywords and kinds in any case" {
    tr '[:lower:]' '[:upper:]' <<< "$CLEAN" | is_clean
    printf '%s\nFace 1 3 2\nCREASE 1 3 v 180\n' "$CLEAN" | copy | grep -x 'crease 1 3 V 180'
}

@test "spellings of a number" {
    for spelling in +1.5 15E-1 .15e+1 001.500 15.e-1 $'15e\342\210\2221'; do
        is_clean <<< "${CLEAN// 1.5/ $spelling}"
    done
    for minus in $'\342\210\222' $'\342\200\223'; do
        is_clean <<< "${CLEAN//-/$minus}"
    done
    is_clean <<< "${CLEAN// 0/ -0.0}"
}

@test "bare rows parted by blanks, commas or semicolons, quoted or not" {
    for separator in ' ' '\t' ',' ', ' ';' ' ; '; do
        rows "$separator" | is_clean
        rows "\"$separator\"" | sed 's/.*/"&"/' | is_clean
        rows "'$separator'" | sed "s/.*/'&'/" | is_clean
    done
    tr -s ' ' , <<< "$CLEAN" | is_clean
    awk '$1 == "vertex" { print $2 "," $3, $4 "," $5 }' <<< "$CLEAN" | is_clean
}

@test "decimal commas among semicolons, tabs, spaces or quotes" {
    for separator in ';' '\t' ' '; do
        rows "$separator" | tr . , | is_clean
    done
    rows '","' | tr . , | sed 's/.*/"&"/' | is_clean
    tr . , <<< "$CLEAN" | is_clean
}

@test "commas before minus signs part fields" {
    printf '%s\n' 0,-1,-1,-1,0 1,-1,-1,-1,1 1,0,-1,0,1 | copy | grep -x 'vertex 0 -1  -1 -1 0'
}

@test "marks that may part thousands are refused" {
    echo '"1,500","0","1,500","0"' | refused "'1,500' is ambiguous"
    echo '1.500,25;0;0;0' | refused "'1.500,25' is ambiguous"
    printf '0,5;0;0,5;0\n1.500;0;1.500;0\n' | refused 'may mark thousands'
    echo '1 500;2 000;1 500;2 000' | refused "blank before '500' may mark thousands"
    echo '"1 500.5","0","0","0"' | refused "blank before '500.5' may mark thousands"
    printf '%s\n' '0 0;0 0' '100 0;100 0' '0 100;0 100' | copy | grep -x 'vertex 0 100  0 100'
    rows ';' | sed 's/1\.5/1,500/g' | is_clean
}

@test "titles, headers, empty rows and empty cells at the ends" {
    for top in x,y,fx,fy '"X","Y","FX","FY"' 'paper x,paper y,image x,image y' x1,y1,x2,y2 \
        'Crown 8' 'Tile 3 by 4' '3D tile' 'Face mask' 'Paper 1' Sheet1 'sep=,' \
        'Column 1,Column 2,Column 3,Column 4' 'Table 1: hole 2, version 3' 'Vertices of hole 3' \
        2026-12-20 '20.12.2026 09:30' \
        $'My square,,,\n,,,\nx,y,fx,fy'; do
        { echo "$top" && rows ,; } | is_clean
    done
    rows , | awk '{ print "," $0 ",,"; print ",,,,,," }' | is_clean
    is_clean <<< "${CLEAN/sheet/vertex x y fx fy}"
}

@test "a title or header may start with a keyword that is a common word" {
    for top in Draft Drafts Craft 'Draft 2' 'Cut 3' 'Cut 1 2' 'Cut 0 1' 'Cut 3 of 4' 'Free form' \
        Tree 'Tree 1 2' 'node 1 2' 'Change log' Down Branch 'Drawn by me' $'Draft\nFree 1 2'; do
        echo sheet && echo "$top" && rows ,
    done | copy > out
    [ "$(records sheet out)" = 17 ]
    diff <(sort -u out) <(sort <<< "$CLEAN")
    printf 'draft\nfree 1 2\n%s\n' "${CLEAN#sheet}" | copy > out
    grep -x draft out
    grep -x 'free 1 2' out
    { echo ydown && rows ,; } | copy | grep -x ydown
    refused "did you mean 'draft'?" <<< "${CLEAN/sheet/drat}"
}

# table HEADER ROW: the clean file under a header, where X, Y, P, Q and N in ROW stand for its
# four numbers and the row's own.
table() {
    printf 'sheet\n%b\n' "$1"
    rows ' ' | awk -v form="$2" '{ row = form; gsub(/X/, $1, row); gsub(/Y/, $2, row)
        gsub(/P/, $3, row); gsub(/Q/, $4, row); gsub(/N/, NR, row); print row }'
}

@test "a header names the columns, in any order and with others beside them" {
    {
        table fx,fy,x,y P,Q,X,Y
        table id,y,x,weight,FY,FX N,Y,X,7,Q,P
        table ,x,y,fx,fy N,X,Y,P,Q
        table '#,x,y,fx,fy' N,X,Y,P,Q
        table x,y,fx,fy,weight X,Y,P,Q,7
        table x,y,z,fx,fy X,Y,9,P,Q
        table 'node x y fx fy' 'N X Y P Q'
        table 'name,remark,x,y,fx,fy' 'Point N,"the far, far corner #N of many, many more",X,Y,P,Q'
        table 'note\tFolded X (mm)\tfolded_y\tgap\tx [mm]\ty mm\n\tmm\tmm\t\tmm\tmm' 'a b\tP\tQ\t\tX\tY'
        table 'y;x;fx;fy;note' 'Y;X;P;Q;' | tr . ,
        table 'fy (mm) fx (mm) y (mm) x (mm) note' 'Q P Y X one or two words'
        table type,fx,fy,x,y vertex,P,Q,X,Y
        table '"y","x","fy","fx"' '"Y","X","Q","P"'
        table 'x,y,fx,fy,note\nTile 3 by 4' 'X,Y,P,Q\n,,,,no corner'
        table 'Values of x y fx fy' 'X Y P Q'
        table 'x mm y mm fx mm fy mm' 'X Y P Q'
    } | copy > out
    diff out <(for _ in {1..16}; do echo "$CLEAN"; done)
    table 'x (mm),y (mm),fx (mm),fy (mm)' X,Y,P,Q,9 | copy | grep -x 'vertex 0 -1.5  1.5 0 9'
    table id,x,y,fx,fy 'N,X,Y,P,Q # row N' | copy | grep -x '# row 4'
    table 'fz,x,y,fx,fy' 9,X,Y,P,Q | copy | grep -x 'vertex 0 -1.5  1.5 0 9'
    table 'id,x,y,fx,fy,z,fw' N,X,Y,P,Q,8,9 | copy | grep -x 'vertex 0 -1.5  1.5 0 8 9'
    { table kind,y,x,fx,fy vertex,Y,X,P,Q && printf 'point,-1,0.5,2,3\nface,1,2,3,4\n'; } | copy > out
    grep -x 'point 0.5 -1  2 3' out
    grep -x 'face 1 2 3 4' out
}

@test "numbers after the coordinates are further axes, unless the sheet is valid only without them" {
    # A square of side 10 whose edges rise by 3 over 4, in a 3-4-5 triangle.
    printf '%s\n' 0,0,0,0,0 5,0,4,0,3 10,0,8,0,0 10,10,8,10,0 5,10,4,10,3 0,10,0,10,0 > ridge
    { echo x,y,fx,fy,height && cat ridge; } | hf-validate 2> notes | grep -x 'vertex 5 0  4 0 3'
    [ ! -s notes ]
    { echo 'x;y;fx;fy;height;cost;remark' && awk '{ print $0 "," NR * 7 ",a" }' ridge | tr , ';'; } |
        hf-validate 2> notes | grep -x 'vertex 5 0  4 0 3'
    [[ $(< notes) == *"passed over the column 'cost'"* && $(wc -l < notes) -eq 1 ]]
    printf '%s\n' x,y,fx,fy,weight 0,0,0,0,1 1,0,1,0,2 0,1,0,1,3 | hf-validate 2> notes |
        grep -x 'vertex 1 0  1 0'
    grep "passed over the column 'weight'" notes
}

@test "a row that does not fit its header is refused" {
    table x,y,fx,fy N,X,Y,P,Q | refused 'the row has 5 numbers, but the header names 4'
    table y,x,fx,fy Y,X,P,Q,7 | refused '3: the row has 5 cells, but the header names 4'
    table 'y id x fx fy' 'Y X P Q' | refused 'the row has 4 cells'
    table id,y,x,fx,fy 'a wordy name for it,Y,,P,Q' | refused '3: the cell in column 3 is empty'
    table 'id\tx\ty\tfx\tfy' 'N\t1 500\tY\tP\tQ' | refused "'1 500' in column 2 is not a number"
    table id,x,y,fx,fy 'N,X,Y,P,#REF!' | refused 'column 5'
    table id,x,y,fx,fy 'N,X,Y,P,Q\nTotal,3,-3,4.5,-1.5' | refused "4: a row headed 'Total'"
    table x,y,fx,fy,X X,Y,P,Q,X | refused "2: the column 'X' repeats another"
    echo x,y,fx,fy | refused 'no vertices'
}

@test "a name in a spreadsheet's cell" {
    { echo 'sheet,"a, b",,' && rows ,; } | copy | grep -x 'sheet a, b'
}

@test "a vertex twice in a row, or the first again at the end, counts once" {
    rows ' ' | awk '{ print; print }' | is_clean
    printf '%s\nvertex 0 0 0 0\nvertex 0 0 0 0\n' "$CLEAN" | is_clean
    printf '%s\nvertex 0 -2.4e-16 0 -2.4e-16\n' "$CLEAN" | is_clean
    [ "$(printf '%s\nvertex 0 0 1 1\n' "$CLEAN" | copy | records vertex)" = 5 ]
}

@test "records keep their meaning when a repeated vertex is dropped" {
    copy > out << EOF
vertex 0 0 0 0
vertex 2 0 2 0
point 1 0.5 1 0.5
vertex 2 0 2 0
vertex 0 2 0 2
vertex 0 0 0 0
face 1 2 3 6 1
open 6 3 4 5
rim 3 6 F 0
chord 4 6
EOF
    diff - out << EOF
sheet
vertex 0 0  0 0
vertex 2 0  2 0
vertex 0 2  0 2
point 1 0.5  1 0.5
face 1 2 4
rim 2 4 F 0
open 4 2 3 1
chord 3 4
EOF
}

@test "either way round, in any unit, and far from the origin" {
    for place in '1e-6 0' '1e9 0' '1 1e9' '0.001 -5000'; do
        rows ' ' | awk -v unit="${place% *}" -v far="${place#* }" \
            '{ for (i = 1; i <= 4; i++) printf "%.17g ", $i * unit + far; print "" }' > one
        awk '{ rest = $0 "\n" rest } END { print rest }' one > other
        [ "$(hf-validate one other | hf-solve | hf-validate | records crease)" = 2 ]
    done
}

@test "a mistyped keyword gets a suggestion, on the first line too" {
    for slip in vertx vetrex verrtex Vertices vertex: v; do
        refused "2: unknown keyword '$slip'; did you mean 'vertex'?" <<< "${CLEAN/vertex/$slip}"
        refused "5: unknown keyword '$slip'" <<< "${CLEAN/vertex 0 -/$slip 0 -}"
    done
    refused "did you mean 'sheet'?" <<< "${CLEAN/sheet/sheat one}"
    refused "did you mean 'tolerance'?" <<< "${CLEAN/sheet/tolerance=0.1}"
    { echo 'tolerence 0.1' && rows ,; } | refused "did you mean 'tolerance'?"
    refused "'scale' is no keyword" <<< "${CLEAN/sheet/scale 2}"
}

@test "a damaged first row is never taken for a title or a comment" {
    for row in 'O,0,0,0' '0,0,O,O' 'nan,nan,nan,nan' 'n/a,n/a,0,0' '#N/A,#N/A,#N/A,#N/A' \
        '0,0,0,1.#INF' '0mm,0mm,0mm,0mm' 'corner,0,0,0,0' '0,0,0' O,0,O,0 0.0.0.0 0.0.0,0,0; do
        { echo "$row" && rows , | tail -n +2; } | refused '1: '
    done
}

@test "what is not a finite number is refused" {
    for word in nan -nan inf -Infinity 1e999 0x10 1.2.3 1e --1 . 5%; do
        refused "3: '$word' is not a" <<< "${CLEAN/1.5/$word}"
    done
}

@test "rows of unequal length, and empty cells between numbers" {
    refused '6: rows of unequal length: this one has 5 coordinates, but line 2 has 4' \
        <<< "$CLEAN"$'\npoint 1 1 1 1 1'
    echo '0,,0,0,0' | refused 'empty cell'
}

@test "each record's fields are checked" {
    while IFS='|' read -r record message; do
        printf '%s\n%b\n' "$CLEAN" "$record" | refused "$message"
    done << EOF
face 1 2|expected 'face I J K ...', but found 2 fields
face 1 2 5|6: there is no vertex or point 5
open 0 1 2|counting goes 1, 2, 3
face 1 2 2.5|'2.5' cannot number
face 1 2 1|three different corners
face 1 2 3\n1 2 3 4|7: a row with no keyword
crease 1 3 X 180|use M, V, F or U
crease 1 3 M -90 5|but found 5 fields
chord 1 9|no vertex or point 9
bend 1 0 1 0 1 0 0|unequal length
face 1 2 3\nlayer 1 2 1|7: there is no face 2
layer 1 1 0|1 or -1
tolerance -1|from 0 to 1
tolerance 0.1\ntolerance 0.2|another tolerance
EOF
    head -n 3 <<< "$CLEAN" | refused 'three different vertices'
}

@test "other formats get a pointer to the right program" {
    printf '\n {\n"vertices_coords": []}' | refused 'FOLD file: pass it through hf-import'
    echo '<svg xmlns="http://www.w3.org/2000/svg"/>' | refused 'SVG picture: pass it through hf-import'
    printf '<?xml version="1.0"?>\n<java/>' | refused '.opx file through hf-import'
    printf '# OBJ\no paper\nv 0 0 0\n' | refused 'hf-import'
    printf '1 %s\n' '-200 -200 200 -200' '200 -200 200 200' '200 200 -200 200' \
        '-200 200 -200 -200' | refused '.cp file: pass it through hf-import'
}
