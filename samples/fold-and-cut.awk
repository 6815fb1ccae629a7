# One side of a fold-and-cut: the outline of any simple polygon, folded onto one line.
# hf-onecut(1) makes the whole sheet, and with fewer creases.
#
#     awk -f fold-and-cut.awk swan.xy | hf-solve --foldable | hf-svg
#     awk -f fold-and-cut.awk -v star=5 [-v inner=0.4] | hf-solve --foldable | hf-svg
#
# Input lines are "X Y": the corners in order, either way round. star=N reads nothing and takes a
# star of N points instead, whose inner corners lie at `inner` times its radius.
#
# If the lines of all sides touch one circle, as in a star or a triangle, the paper folds like a fan
# about its centre: a point's image is its distance from where its side's line touches.
#
# Otherwise discs that do not overlap cover the outline, with one on each corner. A point's image is
# its distance from the rim of its disc, so no pair is pulled apart. Each disc is a leaf of a tree,
# which the sheet carries, and hf-solve makes it a flap.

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

function min(p, q) { return p < q ? p : q }
function abs(p) { return p < 0 ? -p : p }
function hypot(p, q) { return sqrt(p * p + q * q) }

# Side a leaves corner a, has the length len[a] and the unit direction ux[a], uy[a].
function along(a, px, py) { return (px - x[a]) * ux[a] + (py - y[a]) * uy[a] }
function inward(a, px, py) { return ((py - y[a]) * ux[a] - (px - x[a]) * uy[a]) * (area > 0 ? 1 : -1) }
function vertex(a, t, image) {
    printf "vertex %.17g %.17g  %.17g 0\n", origin_x + x[a] + t * ux[a], origin_y + y[a] + t * uy[a],
        image
    return ++vertices
}

# Sets cx, cy to where the bisectors at the ends of a side meet, and tells if all sides are equally
# far from there. Of the sides, it takes the one whose bisectors cross most squarely.
function find_centre(    a, b, p, px, py, qx, qy, det, best, t, radius) {
    for (a = 1; a <= n; a++) {
        p = before[a]
        px = -uy[p] - uy[a]; py = ux[p] + ux[a]
        qx = -uy[a] - uy[b = after[a]]; qy = ux[a] + ux[b]
        if (abs(det = px * qy - py * qx) <= best) continue
        best = abs(det)
        t = len[a] * (ux[a] * qy - uy[a] * qx) / det
        cx = x[a] + t * px
        cy = y[a] + t * py
    }
    radius = inward(1, cx, cy)
    for (a = 1; a <= n; a++)
        if (abs(inward(a, cx, cy) - radius) > 1e-9 * radius) return 0
    return best > 0
}

function write_fan(    a, t) {
    for (a = 1; a <= n; a++) {
        t = along(a, cx, cy)
        vertex(a, 0, abs(t))
        if (t > 1e-9 * len[a] && t < (1 - 1e-9) * len[a]) vertex(a, t, 0)
    }
}

# Side a is bare from low[a] to high[a]. This is the largest radius for a disc at t on it, which
# also lies on side `other`: 70% of the way to anything bare, and well clear of the other discs.
function room(a, t, other,    px, py, b, s, d, most) {
    px = x[a] + t * ux[a]
    py = y[a] + t * uy[a]
    most = len[a]
    for (b = 1; b <= n; b++)
        if (b != a && b != other && low[b] < high[b]) {
            s = min(-min(-along(b, px, py), -low[b]), high[b])
            most = min(most, 0.7 * hypot(along(b, px, py) - s, inward(b, px, py)))
        }
    for (d = 1; d <= discs; d++)
        if (side[d] != a && side[d] != other && d != cornered[after[a]]) {
            s = hypot(disc_x[d] - px, disc_y[d] - py) - r[d]
            most = min(most, s - min(s / 6, r[d] / 5))
        }
    return most
}

function add_disc(a, t, radius) {
    side[++discs] = a
    at[discs] = t
    r[discs] = radius
    disc_x[discs] = x[a] + t * ux[a]
    disc_y[discs] = y[a] + t * uy[a]
    return discs
}

# A radius that leaves either nothing of a bare stretch, or a fair part.
function fair(radius, bare) { return radius < bare * (1 - 1e-9) ? min(radius, 0.7 * bare) : radius }

function cover_corner(a,    p, back, ahead, radius) {
    p = before[a]
    back = high[p] - low[p]
    ahead = high[a] - low[a]
    radius = min(room(a, 0, p), min(back, ahead))
    radius = fair(fair(fair(radius, back), ahead), back)
    high[p] = radius < back * (1 - 1e-9) ? high[p] - radius : low[p]
    low[a] = radius < ahead * (1 - 1e-9) ? radius : high[a]
    cornered[a] = add_disc(a, 0, radius)
}

function cover_side(a,    radius, whole) {
    while (low[a] < high[a]) {
        radius = whole = (high[a] - low[a]) / 2
        while (radius > room(a, low[a] + radius, a)) radius *= radius == whole ? 0.8 : 0.95
        add_disc(a, low[a] + radius, radius)
        low[a] = radius == whole ? high[a] : low[a] + 2 * radius
    }
}

# Node 1 is the tree's centre, where the discs touch, and node d + 1 the leaf of disc d.
function write_discs(    a, d, v) {
    for (a = 1; a <= n; a++) high[a] = len[a]
    for (a = 1; a <= n; a++) cover_corner(a)
    for (a = 1; a <= n; a++) cover_side(a)
    for (a = 1; a <= n; a++)
        for (d = 1; d <= discs; d++)
            if (side[d] == a) {
                node[vertex(a, at[d], r[d])] = d + 1
                node[vertex(a, at[d] + r[d], 0)] = 1
            }
    for (d = 1; d <= discs; d++) printf "branch 1 %d %.17g\n", d + 1, r[d]
    for (v = 1; v <= vertices; v++) print "node", v, node[v]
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
    for (a = 1; a <= n; a++) {
        before[b = after[a]] = a
        len[a] = sqrt(dot(a, b, b))
        ux[a] = (x[b] - x[a]) / len[a]
        uy[a] = (y[b] - y[a]) / len[a]
    }
    print "sheet fold-and-cut"
    if (find_centre()) write_fan()
    else write_discs()
}
