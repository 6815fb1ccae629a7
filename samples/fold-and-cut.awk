# One side of a fold-and-cut: the outline of any simple polygon, folded onto one line.
#
#     awk -f fold-and-cut.awk swan.xy | hf-solve | hf-svg
#     awk -f fold-and-cut.awk -v star=5 [-v inner=0.4] | hf-solve | hf-svg
#
# Input lines are "X Y": the corners in order, either way round. star=N reads nothing and takes a
# star of N points instead, whose inner corners lie at `inner` times its radius.
#
# Every corner goes to 0, and each piece of a side between two zeros folds at its middle, so a
# point's image is its distance along the side to the nearest zero. That pulls no pair apart if no
# other zero is nearer: none may lie inside the half disc on a piece. Where one does, its foot on
# the piece becomes a zero too.

function fail(why) {
    print "fold-and-cut.awk: " why | "cat 1>&2"
    failed = 1
    exit 2
}

function is_number(s) { return s ~ /^[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?$/ }
function cross(a, b, c) { return (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]) }
function dot(a, b, c) { return (x[b] - x[a]) * (x[c] - x[a]) + (y[b] - y[a]) * (y[c] - y[a]) }
function on(p, a, b) { return p != a && p != b && cross(a, b, p) == 0 && dot(p, a, b) <= 0 }
function parts(a, b, c, d) { return cross(a, b, c) * cross(a, b, d) < 0 }

function corner(px, py) {
    if (n && px == x[n] && py == y[n]) return
    x[++n] = px
    y[n] = py
}

function check_simple(    a, c) {
    for (a = 1; a <= n; a++)
        for (c = 1; c <= n; c++)
            if (on(c, a, after[a]) ||
                (parts(a, after[a], c, after[c]) && parts(c, after[c], a, after[a])))
                fail("the polygon is not simple: the sides from corners " a " and " c " meet")
}

# Splits the piece from a at the foot of the zero deepest in its half disc, if there is one.
function refine(a,    b, p, deepest, most, t) {
    b = after[a]
    most = -1e-12 * dot(a, b, b)    # a zero on the circle, to within round-off, does no harm
    for (p = 1; p <= n; p++)
        if (dot(p, a, b) < most && cross(a, b, p) * area > 0)
            most = dot(deepest = p, a, b)
    if (!deepest) return
    t = dot(a, b, deepest) / dot(a, b, b)
    after[after[a] = ++n] = b
    x[n] = x[a] + t * (x[b] - x[a])
    y[n] = y[a] + t * (y[b] - y[a])
}

BEGIN {
    if (inner == "") inner = 0.4
    if (!is_number(inner) || inner <= 0 || inner > 1) fail("inner must be above 0 and at most 1")
    if (star != "") {
        if (star !~ /^[0-9]+$/ || star < 2) fail("star must be a whole number, 2 or more")
        for (i = 0; i < 2 * star; i++) {
            turn = atan2(0, -1) * i / star
            corner((i % 2 ? inner : 1) * sin(turn), (i % 2 ? inner : 1) * cos(turn))
        }
        exit
    }
}

{ sub(/#.*/, ""); gsub(/[,\r]/, " ") }
NF == 2 && is_number($1) && is_number($2) { corner($1 + 0, $2 + 0); next }
NF { fail("line " FNR ": expected two numbers, X Y") }

END {
    if (failed) exit 2
    if (n > 1 && x[n] == x[1] && y[n] == y[1]) n--
    if (n < 3) fail("a polygon needs three corners or more")
    # Work relative to the first corner, or round-off far from the origin looks like intrusion.
    origin_x = x[1]
    origin_y = y[1]
    for (a = 1; a <= n; a++) { x[a] -= origin_x; y[a] -= origin_y }
    for (a = 1; a <= n; a++) area += cross(1, a, after[a] = a % n + 1)
    check_simple()
    do {
        before = n
        for (a = 1; a <= n; a++) refine(a)
    } while (n > before)
    print "sheet fold-and-cut"
    a = 1
    do {
        b = after[a]
        printf "vertex %.17g %.17g  0 0\n", origin_x + x[a], origin_y + y[a]
        printf "vertex %.17g %.17g  %.17g 0\n", origin_x + (x[a] + x[b]) / 2,
            origin_y + (y[a] + y[b]) / 2, sqrt(dot(a, b, b)) / 2
    } while ((a = b) != 1)
}
