#!/usr/bin/env bats
# What every program does with options, files and streams of sheets.
load common

triangle() {
    printf 'vertex %s\n' '0 0  0 0' '1 0  1 0' '0 1  0 1'
}

@test "numbers read and write as libc says they should" {
    numbers 10000
}

@test "numbers are written in their shortest form" {
    while read -r given written; do
        { triangle && echo "point 0 0 0 $given"; } | copy | grep -Fx "point 0 0  0 $written"
    done << EOF
0.10 0.1
0.30000000000000004 0.30000000000000004
0.1000000000000000055511151231257827 0.1
1E3 1000
0.00010 0.0001
0.00001 1e-5
9007199254740993 9007199254740992
100000000000000000000000 1e23
4.9406564584124654e-324 5e-324
1e-999 0
EOF
}

@test "every record comes back, in the order of hf(5)" {
    cat > written << EOF
sheet all of them
# A note.
tolerance 0.001
$(triangle)
point 0.25 0.25  0.25 0.25
face 1 2 4
crease 1 4 M -90.5
rim 2 4 U 180
open 2 3 1 4
chord 3 4
bend 2 12.5  1 0  0 1
inset 2 3  0.5 0.25  0.5 0.25
layer 1 1 -1
EOF
    diff written <(copy < written)
    { head -n 1 written && tail -n 1 written && sed '1d;$d' written; } | copy | diff written -
}

@test "comments stay with their sheet through cat, byte-order marks and all" {
    { echo '# above a' && echo 'sheet a # beside a' && triangle | sed '2s/$/# on a row/'; } > a
    { printf '\357\273\277# above b\r\nsheet b\n' && triangle && echo '# below b'; } > b
    iconv -f UTF-8 -t UTF-16 <<< $'sheet c\n'"$(triangle)" > c
    cat a b c | copy | grep -v vertex | diff - <(printf '%s\n' 'sheet a' '# above a' '# beside a' \
        '# on a row' 'sheet b' '# above b' 'sheet c' '# below b')
}

@test "a name from a title cannot break the stream" {
    printf '%s' '{"file_title": " No. #1\nvertex\t\u0007x ", "edges_assignment": ["B","B","B"],
        "vertices_coords": [[0,0],[1,0],[0,1]], "edges_vertices": [[0,1],[1,2],[2,0]]}' |
        hf-import > out
    grep -x 'sheet No\. .*1 vertex x' out
    diff out <(copy < out)
}

@test "a bad sheet is named, left out, and followed by the rest; the highest status stands" {
    {
        echo 'sheet first' && triangle
        echo 'sheet typo' && echo '# lost with it' && echo 'vertex 0 0 0 zero' && triangle
        echo 'sheet torn' && triangle | sed '2s/1 0$/2 0/'
        echo '# kept' && echo 'sheet last' && triangle
    } > all.hf
    hf-validate all.hf > out 2> messages || status=$?
    [ "$status" = 2 ]
    [ "$(grep -v vertex out)" = $'sheet first\nsheet last\n# kept' ]
    grep -Fx "hf-validate: all.hf:7: sheet typo: 'zero' is not a number" messages
    grep '^hf-validate: all.hf:1[234]: sheet torn: ' messages
    [ "$(wc -l < messages)" -eq 2 ]
}

@test "files and standard input are read in turn, past one that is missing" {
    triangle | tee -- a -b > c
    hf-validate a missing - -- -b < c > out 2> messages || status=$?
    [ "$status" = 2 ]
    [ "$(records sheet out)" = 3 ]
    [ "$(< messages)" = 'hf-validate: missing: cannot open: No such file or directory' ]
}

@test "-t in each spelling replaces the sheet's tolerance, and travels on" {
    { echo 'tolerance 0.5' && triangle; } > a
    hf-validate a | grep -x 'tolerance 0.5'
    for words in '-t 1e-3 a' '-t1e-3 a' 'a --tolerance 1e-3' '--tolerance=.001 a'; do
        read -ra arguments <<< "$words"
        hf-validate "${arguments[@]}" | hf-solve | grep -x 'tolerance 0.001'
    done
}

@test "bad usage is status 2, with the cause" {
    while IFS='|' read -r words message; do
        read -ra arguments <<< "$words"
        run -2 "${arguments[@]}" < /dev/null
        [[ $output == "${arguments[0]}: "*"$message"* ]]
    done << EOF
hf-validate --tolerence 1|did you mean --tolerance?
hf-validate --tol=1|did you mean --tolerance?
hf-validate -Z|unknown option -Z
hf-validate -t|needs a value
hf-validate -t nan|takes a number, not 'nan'
hf-validate -t -1|from 0 to 1
hf-validate --help=1|takes no value
hf-solve --seed 1.5|whole number
hf-export --format pdf|fold, cp, obj, stl, dxf or csv
EOF
}

@test "every program has a version, and help that fits a screen and ends with an example" {
    for program in "${PROGRAMS[@]}"; do
        [ "$("$program" --version)" = "$program 1.2.0" ]
        "$program" --help > help
        "$program" -h | cmp help -
        awk 'length > 80 || NR > 24 { print FILENAME ": " $0; exit 1 }' help
        tail -n 1 help | grep -F "$program"
    done
}

@test "every option in --help is in the manual" {
    for program in "${PROGRAMS[@]}"; do
        "$program" --help | sed -n 's/^ .... --\([a-z-]*\).*/\1/p' > names
        grep -qx version names
        while read -r name; do
            [[ $name == help || $name == version ]] ||
                grep -E -- "Fl (Fl |\\\\?-)$name( |\$)" "$ROOT/man/$program.1"
        done < names
    done
}

@test "a long stream needs no more memory than a short one" {
    skip_if_sanitised
    triangle | awk '{ rows = rows "\n" $0 }
        END { for (i = 0; i < 100000; i++) print "sheet " i "\n# note" rows }' > many
    [ "$( (ulimit -v 12000 && hf-validate many) | records sheet)" = 100000 ]
}
