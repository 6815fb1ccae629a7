# Loaded after common by the tests of the solver.

# judge [NAME=VALUE]...: see judge.awk. Prints how many good fills there are, or fails.
judge() {
    local setting options=()
    for setting; do options+=(-v "$setting"); done
    awk "${options[@]}" -f "$ROOT/tests/judge.awk"
}

# square IMAGE IMAGE IMAGE IMAGE: a unit square, counterclockwise from the origin.
square() {
    printf 'vertex %s\n' "0 0 $1" "1 0 $2" "1 1 $3" "0 1 $4"
}

# crease_counts: the number of folded creases in each sheet, a line each.
crease_counts() {
    awk '$1 == "sheet" { n[++k] = 0 } $1 == "crease" && $4 != "F" { n[k]++ }
        END { for (i = 1; i <= k; i++) print n[i] }'
}

# folded_disc N: a circle of N vertices, N even, folded in half along the x axis.
folded_disc() {
    awk -v n="$1" 'BEGIN { for (i = 0; i < n; i++) {
        x = cos(8 * atan2(1, 1) * i / n); y = i % (n / 2) ? sin(8 * atan2(1, 1) * i / n) : 0
        printf "vertex %.17g %.17g %.17g %.17g\n", x, y, x, y < 0 ? -y : y } }'
}
