# A hole's boundary from the creases that reach it from outside, with no folded coordinates.
#
#     awk -f ring.awk [-v tolerance=1e-4] FILE | hf-solve --foldable | hf-svg
#
# FILE has a line for each corner of the hole, in order, either way round, and one for each crease:
#
#     X Y
#     crease X1 Y1 X2 Y2 ANGLE     in degrees: valley positive, mountain negative
#
# A crease lies outside the hole, with an end on a corner or a side of it. Crossing the creases one
# by one, all the way round, must lead back to the start, to within `tolerance` of the hole's size.
# If every angle is 0 or 180 the result is flat. The paper beside the first side stays in place.

function fail(why, status) {
    print "ring.awk: " why | "cat 1>&2"
    failed = status
    exit status
}

function number(k) {
    if ($k !~ /^[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?$/)
        fail("line " FNR ": '" $k "' is not a number", 2)
    return $k + 0
}

function hypot(x, y, z) { return sqrt(x * x + y * y + z * z) }

# The angle from (ax, ay) counterclockwise to (bx, by), from 0 up to a full turn.
function sweep(ax, ay, bx, by,    angle) {
    angle = atan2(ax * by - ay * bx, ax * bx + ay * by)
    return angle < 0 ? angle + 2 * PI : angle
}

# The vertex at a place on the outline, which is added if it lies within a side; 0 if there is none.
function vertex_at(x, y,    i, j, dx, dy, t) {
    for (i = 1; i <= n; i++)
        if (hypot(x - X[i], y - Y[i], 0) <= reach) return i
    for (i = 1; i <= n; i++) {
        j = after[i]; dx = X[j] - X[i]; dy = Y[j] - Y[i]
        t = ((x - X[i]) * dx + (y - Y[i]) * dy) / (dx * dx + dy * dy)
        if (t <= 0 || t >= 1 || hypot(X[i] + t * dx - x, Y[i] + t * dy - y, 0) > reach) continue
        n++; X[n] = X[i] + t * dx; Y[n] = Y[i] + t * dy
        after[i] = before[j] = n; before[n] = i; after[n] = j
        return n
    }
    return 0
}

# Lists crease c at the vertex under one of its ends, in the order in which the walk meets them.
function attach(c, end,    v, dx, dy, bx, by, turn, k) {
    if (!(v = vertex_at(CX[c, end], CY[c, end]))) return 0
    dx = CX[c, !end] - CX[c, end]; dy = CY[c, !end] - CY[c, end]
    if (hypot(dx, dy, 0) <= reach) fail("line " line[c] ": the crease has no length", 2)
    bx = X[before[v]] - X[v]; by = Y[before[v]] - Y[v]
    turn = sweep(bx, by, dx, dy)
    if (turn < 1e-6 || turn > sweep(bx, by, X[after[v]] - X[v], Y[after[v]] - Y[v]) - 1e-6)
        fail("line " line[c] ": the crease runs into the hole or along its side, not away from it", 2)
    for (k = ++count[v]; k > 1 && turns[v, k - 1] > turn; k--) {
        turns[v, k] = turns[v, k - 1]; creases[v, k] = creases[v, k - 1]; ends[v, k] = ends[v, k - 1]
    }
    turns[v, k] = turn; creases[v, k] = c; ends[v, k] = end
    return 1
}

# The paper just outside the hole is folded by x -> T + x U + y V, and its front faces W.
function image(v, k) { return T[k] + X[v] * U[k] + Y[v] * V[k] }

# Steps across crease c at vertex v: turns U, V and W about it, and keeps the vertex in place.
function cross(v, c, end,    dx, dy, size, cosine, sine, k, at, along, left, lifted) {
    dx = CX[c, !end] - CX[c, end]; dy = CY[c, !end] - CY[c, end]
    size = hypot(dx, dy, 0); dx /= size; dy /= size
    cosine = angle[c] % 180 == 90 || angle[c] % 180 == -90 ? 0 : cos(angle[c] * PI / 180)
    sine = angle[c] % 180 == 0 ? 0 : sin(angle[c] * PI / 180)
    for (k = 1; k <= 3; k++) {
        at = image(v, k); along = dx * U[k] + dy * V[k]; left = dx * V[k] - dy * U[k]
        lifted = cosine * left + sine * W[k]; W[k] = cosine * W[k] - sine * left
        U[k] = dx * along - dy * lifted; V[k] = dy * along + dx * lifted
        T[k] = at - X[v] * U[k] - Y[v] * V[k]
    }
}

# Links the corners counterclockwise, and returns the size.
function link(    i, j, area, left, right, low, high) {
    if (n > 1 && X[1] == X[n] && Y[1] == Y[n]) n--
    if (n < 3) fail("a hole needs three corners", 2)
    left = right = X[1]; low = high = Y[1]
    for (i = 1; i <= n; i++) {
        j = i % n + 1
        if (X[i] == X[j] && Y[i] == Y[j]) fail("the corner (" X[i] ", " Y[i] ") is given twice", 2)
        area += (X[i] - X[1]) * (Y[j] - Y[1]) - (X[j] - X[1]) * (Y[i] - Y[1])
        if (X[i] < left) left = X[i]; if (X[i] > right) right = X[i]
        if (Y[i] < low) low = Y[i]; if (Y[i] > high) high = Y[i]
    }
    for (i = 1; i <= n; i++) {
        j = i % n + 1
        if (area > 0) { after[i] = j; before[j] = i } else { after[j] = i; before[i] = j }
    }
    return hypot(right - left, high - low, 0)
}

# After a full turn the motion should be the one at the start, which leaves the paper as it is.
function check_closure(size,    v, gap, most, axis, twist) {
    for (v = 1; v <= n; v++) {
        gap = hypot(image(v, 1) - X[v], image(v, 2) - Y[v], image(v, 3))
        if (gap > most) most = gap
    }
    if (most <= tolerance * size) return
    axis = hypot(V[3] - W[2], W[1] - U[3], U[2] - V[1])
    twist = atan2(axis, U[1] + V[2] + W[3] - 1) * 180 / PI
    fail(sprintf("the ring does not close: once round the hole, the paper is off by %.3g " \
        "(%.2g of the size) and turned by %.3g degrees%s", most, most / size, twist < 1e-9 ? 0 : twist,
        most > 0.01 * size ? "" : sprintf("; if the angles are rounded, -v tolerance=%.2g accepts them",
        1.1 * most / size)), 1)
}

BEGIN {
    PI = atan2(0, -1)
    if (tolerance == "") tolerance = 1e-4
    else given = 1
    if (tolerance + 0 <= 0 || tolerance + 0 > 1) fail("the tolerance must be above 0 and at most 1", 2)
    flat = 1
}

{ sub(/\r$/, ""); sub(/#.*/, ""); gsub(/,/, " ") }
NF == 0 { next }
NF == 2 { n++; X[n] = number(1); Y[n] = number(2); next }
$1 == "crease" && NF == 6 {
    line[++m] = FNR
    CX[m, 0] = number(2); CY[m, 0] = number(3); CX[m, 1] = number(4); CY[m, 1] = number(5)
    angle[m] = number(6)
    if (angle[m] < -180 || angle[m] > 180) fail("line " FNR ": an angle runs from -180 to 180", 2)
    if (angle[m] % 180 != 0) flat = 0
    next
}
{ fail("line " FNR ": expected 'X Y' or 'crease X1 Y1 X2 Y2 ANGLE'", 2) }

END {
    if (failed) exit failed
    size = link()
    reach = 1e-4 * size
    for (c = 1; c <= m; c++)
        if (attach(c, 0) + attach(c, 1) == 0)
            fail("line " line[c] ": neither end of the crease is on the hole's outline", 2)
    for (k = 1; k <= 3; k++) { T[k] = 0; U[k] = k == 1; V[k] = k == 2; W[k] = k == 3 }
    v = 1
    do {
        run += hypot(X[after[v]] - X[v], Y[after[v]] - Y[v], 0)
        v = after[v]
        walked[v] = run
        for (k = 1; k <= 3; k++) F[v, k] = image(v, k)
        for (k = 1; k <= count[v]; k++) cross(v, creases[v, k], ends[v, k])
    } while (v != 1)
    check_closure(size)
    # What little the first vertex misses by is spread along the ring.
    miss[1] = F[1, 1] - X[1]; miss[2] = F[1, 2] - Y[1]; miss[3] = F[1, 3]
    print "sheet ring"
    if (given) print "tolerance", tolerance
    do {
        printf "vertex %.17g %.17g ", X[v], Y[v]
        for (k = 1; k <= 3 - flat; k++) printf " %.17g", F[v, k] - miss[k] * walked[v] / run
        print ""
        v = after[v]
    } while (v != 1)
}
