# Writes a design that paper can fold, as .cp, perhaps damaged.
#
#   -v design=bird | frog | yakko | miura  -v n=CELLS on each side of the Miura fold
#   -v lose=K -v seed=S                  K creases are left out, chosen by the seed
#   -v x=X -v y=Y -v radius=R            creases that end in this disc are left out, ...
#   -v stubs=1                           ... or only what lies in it is rubbed out

function put(type, x1, y1, x2, y2) {
    lines++
    T[lines] = type; X1[lines] = x1; Y1[lines] = y1; X2[lines] = x2; Y2[lines] = y2
}

function bird(    k, c, s, t, r) {
    r = 2 - sqrt(2)
    c = 1; s = 0
    for (k = 0; k < 4; k++) {
        put(1, c + s, s - c, c - s, s + c)
        put(2, 0, 0, r * c, r * s)
        put(3, r * c, r * s, c, s)
        put(2, r * c, r * s, c + s, s - c)
        put(2, r * c, r * s, c - s, s + c)
        t = c; c = -s; s = t
    }
    put(3, 0, 0, 1, 1)
    put(3, 0, 0, -1, -1)
}

function miura(    i, j, a, b) {
    for (j = 0; j <= n; j++)
        for (i = 0; i <= n; i++) {
            a = i + j % 2 / 4; b = i + (j + 1) % 2 / 4
            if (i < n) put(j % n ? 3 - (i + j) % 2 : 1, a, j, a + 1, j)
            if (j < n) put(i % n ? 2 + i % 2 : 1, a, j, b, j + 1)
        }
}

# Eight rabbit ears round the centre.
function frog(    k, c, s, t, u, h, r) {
    r = 1 - sqrt(0.5)
    c = 1; s = 0
    for (k = 0; k < 4; k++) {
        put(1, c + s, s - c, c - s, s + c)
        put(k ? 3 : 2, 0, 0, c, s)
        put(3, 0, 0, c - s, s + c)
        for (h = -1; h <= 1; h += 2) {
            t = (1 - r) * c - h * r * s; u = (1 - r) * s + h * r * c
            put(2, t, u, 0, 0)
            put(2, t, u, c, s)
            put(2, t, u, c - h * s, s + h * c)
            put(3, t, u, c - h * r * s, s + h * r * c)
        }
        t = c; c = -s; s = t
    }
}

# The traditional servant. Three sides are squashed, and the middles of their borders stay unused.
function yakko(    k, c, s, t, h, i, n, v) {
    c = 1; s = 0
    for (k = 0; k < 4; k++) {
        n = split("1 4 0 4 4  3 2 0 2 2  3 2 0 3 1  2 3 1 2 2  2 2 2 4 2  3 4 2 3 3  2 2 0 1 1 " \
            (k == 1 ? "2 3 1 4 0  2 3 1 4 2" : "2 3 1 4 1  2 3 1 3 0"), v)
        for (i = 1; i < n; i += 5)
            for (h = -1; h <= 1; h += 2)
                put(v[i], v[i + 1] * c - h * v[i + 2] * s, v[i + 1] * s + h * v[i + 2] * c,
                    v[i + 3] * c - h * v[i + 4] * s, v[i + 3] * s + h * v[i + 4] * c)
        t = c; c = -s; s = t
    }
}

function show(i, from, to,    dx, dy) {
    dx = X2[i] - X1[i]; dy = Y2[i] - Y1[i]
    printf "%d %.17g %.17g %.17g %.17g\n", T[i], X1[i] + from * dx, Y1[i] + from * dy,
        to == 1 ? X2[i] : X1[i] + to * dx, to == 1 ? Y2[i] : Y1[i] + to * dy
}

function show_outside_disc(i,    dx, dy, square, middle, half) {
    dx = X2[i] - X1[i]; dy = Y2[i] - Y1[i]; square = dx * dx + dy * dy
    middle = ((x - X1[i]) * dx + (y - Y1[i]) * dy) / square
    half = middle ^ 2 + (radius ^ 2 - (x - X1[i]) ^ 2 - (y - Y1[i]) ^ 2) / square
    half = half > 0 ? sqrt(half) : 0
    if (!half || middle + half <= 0 || middle - half >= 1 ||
        (!stubs && middle - half > 0 && middle + half < 1)) {
        show(i, 0, 1)
    } else if (stubs) {
        if (middle - half > 0) show(i, 0, middle - half)
        if (middle + half < 1) show(i, middle + half, 1)
    }
}

BEGIN {
    if (design == "bird") bird()
    else if (design == "miura") miura()
    else if (design == "yakko") yakko()
    else frog()
    # Park and Miller's generator, which is the same in every awk.
    for (state = 1 + 7919 * seed; lose > 0; ) {
        state = state * 16807 % 2147483647
        i = 1 + state % lines
        if (T[i] > 1) { T[i] = 0; lose-- }
    }
    for (i = 1; i <= lines; i++)
        if (T[i] == 1) show(i, 0, 1); else if (T[i]) show_outside_disc(i)
}
