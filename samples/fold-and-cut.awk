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
# Otherwise the outline is covered as in the tree method: by discs, one on each corner, and by rivers
# round them, so that no two points that see each other are nearer on the paper than on the tree.
# A point's image is its distance from the root. The sheet carries the tree, for hf-solve to follow.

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
function max(p, q) { return p > q ? p : q }
function leg(c, b) { return sqrt(max(0, c * c - b * b)) }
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

# Stop v lies at[v] along side[v], at sx[v], sy[v]. It folds to node[v], which is depth[v] from the
# tree's root, node 1. Side a is bare, with no stop, between low[a] and high[a].
function place(v, a, t) {
    side[v] = a
    at[v] = t
    sx[v] = x[a] + t * ux[a]
    sy[v] = y[a] + t * uy[a]
}

function add_stop(a, t) {
    place(++stops, a, t)
    node[stops] = 1
    return stops
}

function is_convex(a) { return inward(before[a], x[after[a]], y[after[a]]) > tiny }

# True if stop v has a place on its inner side, as it must to see it.
function faces(v, px, py,    ahead, back) {
    ahead = inward(side[v], px, py) > tiny
    if (at[v]) return ahead
    back = inward(before[side[v]], px, py) > tiny
    return is_convex(side[v]) ? ahead && back : ahead || back
}

# How far stop v may lie from the root. It takes only a share of the way to the bare outline, and to
# the stops that are not `lifted` with it, and keeps `aside` clear across that way.
function most_depth(v, bare_share, stop_share, aside,    b, u, t, way, most) {
    most = perimeter
    for (b = 1; b <= n; b++)
        if (low[b] < high[b] && inward(b, sx[v], sy[v]) > tiny) {
            t = along(b, sx[v], sy[v])
            way = hypot(t - min(max(t, low[b]), high[b]), inward(b, sx[v], sy[v]))
            most = min(most, bare_share * leg(way, aside))
        }
    for (u = 1; u <= stops; u++)
        if (!(u in lifted) && faces(v, sx[u], sy[u]) && faces(u, sx[v], sy[v])) {
            way = leg(hypot(sx[u] - sx[v], sy[u] - sy[v]), aside)
            most = min(most, stop_share * (way - depth[u]))
        }
    return most
}

function disc_room(v) { return most_depth(v, 0.7, 0.9, 0) }

# Hangs the lifted stops from a new branch, which takes its width from the end of the bare part of
# side p and from the start of that of side a. Then no stop is lifted.
function lift(p, a, width,    v) {
    span[++nodes] = width
    parent[nodes] = 1
    for (v in lifted) {
        if (node[v] == 1) node[v] = nodes
        else if (node[v] != nodes && parent[node[v]] == 1) parent[node[v]] = nodes
        depth[v] += width
    }
    split("", lifted)
    if (p && high[p] - low[p] > width + tiny) add_stop(p, high[p] -= width)
    else if (p) high[p] = low[p]
    if (high[a] - low[a] > width + tiny) add_stop(a, low[a] += width)
    else low[a] = high[a]
}

# A radius that leaves either nothing of a bare part, or a fair share.
function fair(radius, bare) { return radius < bare - tiny ? min(radius, 0.7 * bare) : radius }

# The cotangent of half a convex corner.
function sharpness(a,    p) {
    p = before[a]
    return hypot(ux[a] - ux[p], uy[a] - uy[p]) / hypot(ux[a] + ux[p], uy[a] + uy[p])
}

# How much of their side a corner may take from its neighbour. Two convex ones share it as their
# bisectors do.
function share(a, b) {
    if (depth[b]) return 1
    if (!is_convex(a)) return 0.5
    return min(0.9, max(0.1, sharpness(a) / (sharpness(a) + sharpness(b))))
}

function cover_corner(a,    p, back, ahead, radius) {
    p = before[a]
    back = (high[p] - low[p]) * share(a, p)
    ahead = (high[a] - low[a]) * share(a, after[a])
    lifted[a]
    radius = min(disc_room(a), min(back, ahead))
    radius = fair(fair(radius, high[p] - low[p]), high[a] - low[a])
    lift(p, a, fair(radius, high[p] - low[p]))
}

# One disc, as large as may be, at the start of the side's bare part.
function cover_side(a,    v, whole, radius) {
    lifted[v = add_stop(a, 0)]
    for (radius = whole = (high[a] - low[a]) / 2; ; radius *= radius == whole ? 0.8 : 0.95) {
        place(v, a, low[a] + radius)
        if (radius <= disc_room(v)) break
    }
    low[a] += radius
    lift(0, a, radius)
}

# Tries a river round all that is covered between the bare part of side p and the next, wide enough
# to use one of the two up.
function add_river(p,    a, v, width, narrowest, fits, kept_high, kept_low) {
    for (a = after[p]; low[a] >= high[a]; a = after[a]) continue
    if (a == p) return 0
    narrowest = width = min(high[p] - low[p], high[a] - low[a])
    for (v = 1; v <= stops; v++)
        if (side[v] == p ? at[v] >= high[p] : side[v] == a ? at[v] <= low[a] : \
            (side[v] - p + n) % n < (a - p + n) % n) {
            lifted[v]
            if (node[v] > 1) narrowest = min(narrowest, span[node[v]])
        }
    high[p] = (kept_high = high[p]) - width
    low[a] = (kept_low = low[a]) + width
    fits = 1
    for (v in lifted) fits = fits && depth[v] + width <= most_depth(v, 1, 1, narrowest / 2)
    high[p] = kept_high
    low[a] = kept_low
    if (fits) lift(p, a, width)
    split("", lifted)
    return fits
}

function cover(    a, bare, flowed) {
    nodes = 1
    for (a = 1; a <= n; a++) { high[a] = len[a]; add_stop(a, low[a] = 0) }
    for (a = 1; a <= n; a++) if (!is_convex(a)) cover_corner(a)
    for (a = 1; a <= n; a++) if (is_convex(a)) cover_corner(a)
    do {
        bare = flowed = 0
        for (a = 1; a <= n; a++) if (low[a] < high[a]) flowed += add_river(a)
        for (a = 1; a <= n; a++)
            if (low[a] < high[a] && (!bare || high[a] - low[a] < high[bare] - low[bare])) bare = a
        if (bare && !flowed) cover_side(bare)
    } while (bare)
}

function write_tree(    a, v, t, first, folds_to) {
    for (a = 1; a <= n; a++)
        for (t = -1; ; t = at[first]) {
            first = 0
            for (v = 1; v <= stops; v++)
                if (side[v] == a && at[v] > t && (!first || at[v] < at[first])) first = v
            if (!first) break
            folds_to[vertex(a, at[first], depth[first])] = node[first]
        }
    for (v = 2; v <= nodes; v++) printf "branch %d %d %.17g\n", parent[v], v, span[v]
    for (v = 1; v <= vertices; v++) print "node", v, folds_to[v]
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
        perimeter += len[a] = sqrt(dot(a, b, b))
        ux[a] = (x[b] - x[a]) / len[a]
        uy[a] = (y[b] - y[a]) / len[a]
    }
    tiny = 1e-11 * perimeter    # round-off
    print "sheet fold-and-cut"
    if (find_centre()) write_fan()
    else { cover(); write_tree() }
}
