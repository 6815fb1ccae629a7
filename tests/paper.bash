# Loaded after common by the tests of layers and pictures.

# map COLUMNS ROWS: a grid of unit panels folded onto one, with no crease assigned.
map() {
    awk -v w="$1" -v h="$2" 'function put(x, y) { print x, y, x % 2, y % 2 }
        BEGIN { for (i = 0; i < w; i++) put(i, 0); for (i = 0; i < h; i++) put(w, i)
                for (i = w; i > 0; i--) put(i, h); for (i = h; i > 0; i--) put(0, i) }' > map.outline
    awk -v w="$1" -v h="$2" 'function number(x, y) {
            if (!((x, y) in n)) { n[x, y] = ++count; print "point", x, y, x % 2, y % 2 }
            return n[x, y] }
        { n[$1, $2] = ++count; print "vertex", $0 }
        END { for (y = 0; y < h; y++) for (x = 0; x < w; x++) {
            a = number(x, y); b = number(x + 1, y); c = number(x + 1, y + 1); d = number(x, y + 1)
            print "face", a, b, c, d
            if (x) print "crease", a, d, "U 180"
            if (y) print "crease", a, b, "U 180" } }' map.outline
}

# box_flaps: four flaps, each 1 deep, valley-folded onto a square of side 4, which is face 1.
# They overlap in pairs, at its corners.
box_flaps() {
    printf 'vertex %s\n' '0 0 0 0' '0 -1 0 1' '4 -1 4 1' '4 0 4 0' '5 0 3 0' '5 4 3 4' \
        '4 4 4 4' '4 5 4 3' '0 5 0 3' '0 4 0 4' '-1 4 1 4' '-1 0 1 0'
    printf 'face %s\n' '1 4 7 10' '1 2 3 4' '4 5 6 7' '7 8 9 10' '10 11 12 1'
    printf 'crease %s V 180\n' '1 4' '4 7' '7 10' '10 1'
}

# shown X Y FILE: see picture.awk.
shown() {
    awk -v x="$1" -v y="$2" -f "$ROOT/tests/picture.awk" "$3"
}

# pierced [FILE]: see pierced.awk.
pierced() {
    awk -f "$ROOT/tests/pierced.awk" "$@"
}

# maekawa [FILE]: succeeds if at each inner point mountains and valleys differ by two.
maekawa() {
    awk 'function finish(    p) { for (p in turn) bad += p + 0 > vertices && turn[p] ^ 2 != 4
            split("", turn); vertices = 0 }
        $1 == "sheet" { finish() } $1 == "vertex" { vertices++ }
        $1 == "crease" && $4 != "F" { bad += $4 == "U"; turn[$2] += $5 / 180; turn[$3] += $5 / 180 }
        END { finish(); exit !NR || bad }' "$@"
}
