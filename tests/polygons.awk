# Writes `count` random simple polygons of 3 to `most` corners, as KIND1.xy, KIND2.xy and so on.
#     kind=loose   random points, untangled by reversing the run between two sides that cross
#     kind=grid    the same on a 9 by 9 grid, which is full of ties
#     kind=spiky   round a centre, at random distances; their perpendiculars tend to spiral

function random() { return (seed = seed * 48271 % 2147483647) / 2147483647 }
function cross(a, b, c) { return (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]) }
function parts(a, b, c, d) { return cross(a, b, c) * cross(a, b, d) < 0 }

function lies_on(p, a, b) {
    return p != a && p != b && cross(a, b, p) == 0 &&
        (x[a] - x[p]) * (x[b] - x[p]) + (y[a] - y[p]) * (y[b] - y[p]) <= 0
}

function reverse(i, j,    t) {
    for (; i < j; i++) {
        t = x[i]; x[i] = x[j]; x[j] = t
        t = y[i]; y[i] = y[j]; y[j--] = t
    }
}

# Returns 0 if a corner then lies on a side.
function untangle(    i, j, changed) {
    do {
        changed = 0
        for (i = 1; i < n; i++)
            for (j = i + 2; j <= n; j++)
                if (parts(i, i + 1, j, j % n + 1) && parts(j, j % n + 1, i, i + 1)) {
                    reverse(i + 1, j)
                    changed = 1
                }
    } while (changed)
    for (i = 1; i <= n; i++)
        for (j = 1; j <= n; j++)
            if (lies_on(i, j, j % n + 1)) return 0
    return 1
}

function scatter(    i, turn, radius) {
    for (i = 1; i <= n; i++) {
        turn = 6.283185307179586 * (i + 0.9 * random()) / n
        radius = 3 + 7 * random()
        x[i] = kind == "spiky" ? radius * cos(turn) : 9 * random()
        y[i] = kind == "spiky" ? radius * sin(turn) : 9 * random()
        x[i] = kind == "grid" ? int(x[i]) : sprintf("%.6f", x[i]) + 0
        y[i] = kind == "grid" ? int(y[i]) : sprintf("%.6f", y[i]) + 0
    }
}

BEGIN {
    seed = 1000003 * seed % 2147483647
    for (k = 1; k <= count; k++) {
        n = 3 + int(random() * (most - 2))
        do scatter(); while (!untangle())
        for (i = 1; i <= n; i++) printf "%.6f %.6f\n", x[i], y[i] > (kind k ".xy")
        close(kind k ".xy")
    }
}
