# A connector: the open strip between two finished parts, pleated at different pitches.
#
#     awk -f connector.awk [-v left=2] [-v right=3] [-v angle=60] [-v gap=0.5] | hf-solve | hf-svg
#
# Each part is a unit square with `left` or `right` ridges, its creases folded by `angle` degrees;
# 180 folds flat. `gap` is the width of the paper between the parts. The strip is gathered as much
# as the pleats are, by one ridge in each of its free edges.

function fail(why) {
    print "connector.awk: " why | "cat 1>&2"
    exit 2
}

# Prints a point, lifted by `wave`, and returns its number.
function add(keyword, x, y, wave,    gathered) {
    gathered = x - (1 - run) * (x < 1 ? 0 : x > 1 + gap ? gap : x - 1)
    printf "%s %.17g %.17g  %.17g ", keyword, x, y, gathered
    if (run) printf "%.17g ", run * y
    printf "%.17g\n", rise * wave
    return ++points
}

# Numbers the end of crease k on an upright line: 0 and 1 bound the left part, 2 and 3 the right.
function end_of(keyword, line, k,    count) {
    count = strips[line > 1]
    at[line, k] = add(keyword, line < 2 ? line : line - 1 + gap, k / count, k % 2 / count)
}

function part(line,    k) {
    for (k = 0; k < strips[line > 1]; k++) {
        print "face", at[line, k], at[line + 1, k], at[line + 1, k + 1], at[line, k + 1]
        if (k) print "crease", at[line, k], at[line + 1, k], (k % 2 ? "M -" : "V ") angle
    }
}

# No ridge of one part may be pulled away from a trough of the other.
function least_gap(    i, j, need, most) {
    for (i = 0; i <= strips[0]; i++)
        for (j = 0; j <= strips[1]; j++) {
            need = (i % 2 / strips[0] - j % 2 / strips[1]) ^ 2 - (i / strips[0] - j / strips[1]) ^ 2
            if (need > most) most = need
        }
    return sqrt(most)
}

BEGIN {
    if (left == "") left = 2
    if (right == "") right = 3
    if (angle == "") angle = 60
    if (gap == "") gap = 0.5
    if (left !~ /^[1-9][0-9]*$/ || right !~ /^[1-9][0-9]*$/)
        fail("left and right must be whole numbers, 1 or more")
    if (angle !~ /^[0-9]*\.?[0-9]+$/ || angle <= 0 || angle > 180)
        fail("angle must be above 0 and at most 180 degrees")
    strips[0] = 2 * left
    strips[1] = 2 * right
    if (gap !~ /^[0-9]*\.?[0-9]+$/ || gap <= least_gap())
        fail("gap must be a number above " least_gap() " for these pleats")
    run = angle == 180 ? 0 : cos(angle * atan2(0, -1) / 360)
    rise = sin(angle * atan2(0, -1) / 360)

    print "sheet connector"
    end_of("vertex", 1, 0)
    hole = add("vertex", 1 + gap / 2, 0, gap / 2)
    end_of("vertex", 2, 0)
    for (k = 0; k <= strips[1]; k++) end_of("vertex", 3, k)
    end_of("vertex", 2, strips[1])
    top = add("vertex", 1 + gap / 2, 1, gap / 2)
    end_of("vertex", 1, strips[0])
    for (k = strips[0]; k >= 0; k--) end_of("vertex", 0, k)
    for (line = 1; line <= 2; line++)
        for (k = 1; k < strips[line > 1]; k++) end_of("point", line, k)

    for (k = 0; k <= strips[1]; k++) hole = hole " " at[2, k]
    hole = hole " " top
    for (k = strips[0]; k >= 0; k--) hole = hole " " at[1, k]
    print "open", hole
    part(0)
    part(2)
}
