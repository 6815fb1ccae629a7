# Writes random packed trees of 2 to 12 leaves as the files 1.tree, 2.tree and so on.
#
#     awk -v seed=1 -v count=60 -f packings.awk
#
# The kinds take turns. slack: tips anywhere on a square, and the tree scaled to leave room.
# tight: the tips pushed apart for the largest scale. snug: each flap then lengthened until it
# touches another. grid: whole numbers, so full of ties. rounded: tight, to six digits.
# polygon: no paper line, and the tips round a polygon that need not be convex.

function random() { return (seed = (seed * 48271) % 2147483647) / 2147483647 }
function below(n) { return int(random() * n) }
function apart(i, j) { return sqrt((x[i] - x[j]) ^ 2 + (y[i] - y[j]) ^ 2) }
function clamp(v) { return v < 0 ? 0 : v > SIDE ? SIDE : v }

# A parent has a higher number than its children.
function path(a, b,    sum) {
    for (sum = 0; a != b;)
        if (a < b) { sum += span[a]; a = parent[a] } else { sum += span[b]; b = parent[b] }
    return sum
}

# Leaves are 1 to n. Runs of neighbours are joined under new nodes until one is left.
function grow_tree(whole,    i, m, row, at, run) {
    for (i = 1; i <= n; i++) { row[i] = i; span[i] = whole ? 1 + below(3) : 0.4 + random() }
    nodes = n
    for (m = n; m > 1; m -= run - 1) {
        run = 2 + below(4)
        if (run >= m - 1) run = m
        at = 1 + below(m - run + 1)
        span[++nodes] = whole ? 1 : 0.15 + random() / 2
        for (i = at; i < at + run; i++) parent[row[i]] = nodes
        row[at] = nodes
        for (i = at + 1; i + run - 1 <= m; i++) row[i] = row[i + run - 1]
    }
}

function place(kind,    i, j, turn, reach) {
    for (i = 1; i <= n; i++) {
        turn = 6.283185307 * (i + 0.6 * random()) / n
        reach = kind == "polygon" ? 0.4 + 0.1 * random() : 0.15 + 0.6 * random()
        x[i] = clamp(SIDE * (0.5 + reach * cos(turn)))
        y[i] = clamp(SIDE * (0.5 + reach * sin(turn)))
        if (kind == "grid") { x[i] = 2 * int(x[i] / 2 + 0.5); y[i] = 2 * int(y[i] / 2 + 0.5) }
        for (j = 1; j < i; j++)
            if (apart(i, j) < SIDE / 12) { i--; break }
    }
}

function largest_scale(    i, j, most) {
    most = 1e9
    for (i = 1; i <= n; i++)
        for (j = 1; j < i; j++)
            if (apart(i, j) / d[i, j] < most) most = apart(i, j) / d[i, j]
    return most
}

function push_apart(    pass, i, j, scale, share, dx, dy) {
    for (pass = 0; pass < 300; pass++) {
        scale = largest_scale() * (1 + 0.1 * 0.98 ^ pass)
        for (i = 1; i <= n; i++)
            for (j = 1; j < i; j++)
                if ((share = (scale * d[i, j] / apart(i, j) - 1) / 2) > 0) {
                    dx = share * (x[i] - x[j]); dy = share * (y[i] - y[j])
                    x[i] = clamp(x[i] + dx); y[i] = clamp(y[i] + dy)
                    x[j] = clamp(x[j] - dx); y[j] = clamp(y[j] - dy)
                }
    }
}

function lengthen_flaps(    i, j, room) {
    for (i = 1; i <= n; i++) {
        room = 1e9
        for (j = 1; j <= n; j++)
            if (j != i && apart(i, j) - path(i, j) < room) room = apart(i, j) - path(i, j)
        span[i] += room
    }
}

function write(file, kind,    i, j, scale, digits) {
    n = kind == "polygon" ? 3 + below(10) : 2 + below(11)
    grow_tree(kind == "grid")
    place(kind)
    for (i = 1; i <= n; i++)
        for (j = 1; j < i; j++) d[i, j] = path(i, j)
    if (kind ~ /tight|snug|rounded/) push_apart()
    scale = largest_scale() * (kind == "slack" ? 0.6 + 0.35 * random() : 1)
    if (kind == "grid" && scale > 0.5) scale = int(2 * scale) / 2
    for (i = 1; i < nodes; i++) span[i] *= scale
    if (kind == "snug") lengthen_flaps()
    digits = kind == "rounded" ? "%.6g" : "%.17g"
    print "# " kind > file
    if (kind != "polygon") print "paper 0 0", SIDE, 0, SIDE, SIDE, 0, SIDE > file
    for (i = 1; i <= n; i++) printf "corner n%d " digits " " digits "\n", i, x[i], y[i] > file
    for (i = 1; i < nodes; i++) printf "edge n%d n%d " digits "\n", i, parent[i], span[i] > file
    close(file)
}

BEGIN {
    SIDE = 16
    kinds = split("slack tight snug grid rounded polygon", kind_named)
    for (k = 0; k < 5; k++) random()
    for (k = 0; k < count; k++) write(k + 1 ".tree", kind_named[k % kinds + 1])
}
