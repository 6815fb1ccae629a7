# Loaded after common by the tests of import and export.

# border SIDE: a square's border, as .cp.
border() {
    printf '1 %s\n' "0 0 $1 0" "$1 0 $1 $1" "$1 $1 0 $1" "0 $1 0 0"
}

# grid N: a map of N by N panels that paper can fold, as .cp, each crease one panel long.
grid() {
    border "$1"
    awk -v n="$1" 'BEGIN { for (i = 1; i < n; i++) for (j = 0; j < n; j++) {
        print 2 + i % 2, i, j, i, j + 1; print 2 + (i + j) % 2, j, i, j + 1, i } }'
}

# book [JSON]: a FOLD file of two unit panels side by side; edge 6 is between them.
book() {
    echo '{"vertices_coords": [[0,0], [1,0], [2,0], [2,1], [1,1], [0,1]],
        "edges_vertices": [[0,1], [1,2], [2,3], [3,4], [4,5], [5,0], [1,4]]'"${1:+, $1}}"
}

# folds [FILE]: the sheets' folded creases by their places on the paper, in a fixed order.
folds() {
    awk '$1 == "sheet" { n = 0 } $1 == "vertex" || $1 == "point" { place[++n] = $2 "," $3 }
        $1 == "crease" && $4 != "F" { a = place[$2]; b = place[$3]
            print (a < b ? a " " b : b " " a), $4, $5 }' "$@" | LC_ALL=C sort
}

# shape [FILE]: a sheet's dimension, then how many faces and open regions it has.
shape() {
    hf-validate "$@" | awk '$1 == "vertex" { d = NF - 3 } { n[$1]++ }
        END { print d "D", n["face"] + 0, n["open"] + 0 }'
}

# refused STATUS TEXT [OPTION]...: hf-import refuses standard input so, and writes nothing.
refused() {
    local status=0
    cat > in # or its writer could meet a closed pipe
    hf-import "${@:3}" < in > out 2> err || status=$?
    cat err
    [[ $status == "$1" && ! -s out && $(< err) == *"$2"* ]]
}
