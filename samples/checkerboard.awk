# A colour change: a small checkerboard, its dark squares showing the back of the paper.
#
#     awk -f checkerboard.awk [-v rows=3] [-v columns=3] [-v bare=0] | hf-solve --foldable | hf-svg
#
# rows and columns are 2 or 3. The paper's edge runs round each dark square, so 2 by 2 takes a
# 3 by 3 sheet and 3 by 3 a 5 by 5 one. A boundary cannot say which layer is on top, so the paper's
# corners are given as faces whose mountains allow only the order that shows the board.
# bare=1 prints the boundary alone; the board is then one of the states that hf-layer counts.

function fail(why) {
    print "checkerboard.awk: " why | "cat 1>&2"
    exit 2
}

# Numbers the point (u, v) with image (fu, fv), all measured inward from corner k of the board.
function add(keyword, k, u, v, fu, fv) {
    printf "%s %d %d  %d %d\n", keyword, across(k, u), up(k, v), across(k, fu), up(k, fv)
    return ++points
}

function across(k, u) { return k == 1 || k == 2 ? columns - u : u }
function up(k, v) { return k >= 2 ? rows - v : v }

# The outline, counterclockwise, at a corner of the board with spare paper beyond both its sides.
function turned_corner(k,    i, u, v, t) {
    first[k] = points + 1
    for (i = -2; i <= 2; i++) {
        t = k % 2 ? -i : i
        u = t > 0 ? t - 1 : -1
        v = t < 0 ? -t - 1 : -1
        add("vertex", k, u, v, t != -1, t != 1)
    }
}

# The same where the paper ends flush with the board: on one side (a dark square) or on both.
function flush_corner(k,    spare_u, spare_v, i) {
    spare_u = k == 0 || k == 3 || columns == 3
    spare_v = k < 2 || rows == 3
    for (i = 0; i <= (spare_u || spare_v); i++)
        if (i == (k % 2 ? spare_u : spare_v))
            hole[k] = hole[k] " " add("vertex", k, -spare_u, -spare_v, spare_u, spare_v)
        else
            hole[k] = hole[k] " " add("vertex", k, 0, 0, 0, 0)
}

# A square that wraps behind the board, between two triangles that lie on top of it.
function give_corner(k,    v, p) {
    v = first[k]
    p = add("point", k, 0, 0, 0, 0)
    hole[k] = " " v " " p " " (v + 4)
    given = given sprintf("face %d %d %d\nface %d %d %d %d\nface %d %d %d\n",
                          v, v + 1, p, v + 1, v + 2, v + 3, p, v + 3, v + 4, p)
    given = given sprintf("crease %d %d M -180\ncrease %d %d M -180\n", p, v + 1, p, v + 3)
    given = given sprintf("rim %d %d M -180\nrim %d %d M -180\n", p, v, p, v + 4)
}

BEGIN {
    if (rows == "") rows = 3
    if (columns == "") columns = rows
    if (rows !~ /^[23]$/ || columns !~ /^[23]$/) fail("rows and columns must be 2 or 3")
    if (bare !~ /^[01]?$/) fail("bare must be 0 or 1")
    print "sheet checkerboard"
    for (k = 0; k < 4; k++)
        if (across(k, 0) != 2 && up(k, 0) != 2)
            turned_corner(k)
        else
            flush_corner(k)
    if (bare) exit
    for (k = 0; k < 4; k++)
        if (k in first) give_corner(k)
    printf "open%s\n%s", hole[0] hole[1] hole[2] hole[3], given
}
