# A box-pleating layout as a .cp file: square flaps at random on a grid of `size`, each with its
# ridges and hinges, and some with a river round them. Set `seed` and `size`.
function below(n) {
    seed = seed * 16807 % 2147483647
    return seed % n
}

function inside(x, y) {
    return x >= 0 && y >= 0 && x <= size && y <= size
}

# The parts of a line that are on the paper, a square at a time.
function line(type, x, y, dx, dy, steps) {
    for (; steps-- > 0; x += dx) {
        if (inside(x, y) && inside(x + dx, y + dy))
            print type, x, y, x + dx, y + dy
        y += dy
    }
}

function hinge(x, y, r) {
    line(4, x - r, y - r, 1, 0, 2 * r)
    line(4, x - r, y + r, 1, 0, 2 * r)
    line(4, x - r, y - r, 0, 1, 2 * r)
    line(4, x + r, y - r, 0, 1, 2 * r)
}

function apart(a, b, gap) {
    return a - b >= gap || b - a >= gap
}

BEGIN {
    seed += 1000
    print 1, 0, 0, size, 0 "\n" 1, size, 0, size, size "\n" 1, size, size, 0, size "\n" 1, 0, size, 0, 0
    for (tries = 0; tries < 200; tries++) {
        x = below(size + 1)
        y = below(size + 1)
        r = 1 + below(3)
        for (i = 1; i <= n && (apart(x, xs[i], r + rs[i]) || apart(y, ys[i], r + rs[i])); i++)
            continue
        if (i <= n)
            continue
        xs[++n] = x
        ys[n] = y
        rs[n] = r
        line(2, x - r, y - r, 1, 1, 2 * r)
        line(2, x - r, y + r, 1, -1, 2 * r)
        hinge(x, y, r)
        if (r > 1 && below(2))
            hinge(x, y, r - 1)
    }
}
