# Judges how fills look, with no help from the library. Prints how many sheets pass every test asked
# for. Folded creases must be:
#   turns=N        the same after a turn about the origin by 360 / N degrees
#   mirror=1       the same after x goes to -x
#   shift=D        the same, where x < D, as those that are D to their right
#   letters=S      in those comparisons, folded the same way (1) or the opposite way (-1)
#   parts=N        at multiples of 180 / N degrees
#   shortest=L     at least L long
#   narrowest=A    at least A degrees apart at each point

function abs(v) { return v < 0 ? -v : v }

function near(p, u, v) { return abs(x[p] - u) + abs(y[p] - v) < gap }

function drawn(c, u, v, s, t,    k) {
    for (k = 1; k <= n; k++)
        if ((near(a[k], u, v) && near(b[k], s, t)) || (near(b[k], u, v) && near(a[k], s, t)))
            return !letters || angle[k] * angle[c] * letters > 0 || (k == c && letters < 0)
    return 0
}

function heading(p, q) { return atan2(y[q] - y[p], x[q] - x[p]) * 180 / pi }

function apart(p, q, c,    k, turn) {
    for (k = 1; k <= n; k++)
        if (k != c && (a[k] == p || b[k] == p)) {
            turn = abs(heading(p, q) - heading(p, a[k] + b[k] - p))
            if (turn < narrowest || turn > 360 - narrowest) return 0
        }
    return 1
}

function passes(c,    p, q, co, si, steps) {
    p = a[c]; q = b[c]; steps = abs(heading(p, q)) * parts / 180
    if (turns) {
        co = cos(2 * pi / turns); si = sin(2 * pi / turns)
        if (!drawn(c, co * x[p] - si * y[p], si * x[p] + co * y[p], co * x[q] - si * y[q], si * x[q] + co * y[q]))
            return 0
    }
    if (mirror && !drawn(c, -x[p], y[p], -x[q], y[q])) return 0
    if (shift && x[p] + x[q] < 2 * shift - gap && !drawn(c, x[p] + shift, y[p], x[q] + shift, y[q])) return 0
    if (abs(steps - int(steps + 0.5)) > 1e-6) return 0
    if ((x[p] - x[q]) ^ 2 + (y[p] - y[q]) ^ 2 < shortest ^ 2) return 0
    return !narrowest || (apart(p, q, c) && apart(q, p, c))
}

function finish(    c) {
    for (c = 1; c <= n && passes(c); c++)
        continue
    good += n && c > n
    n = points = 0
}

BEGIN { pi = atan2(0, -1); if (!gap) gap = 1e-7 }
$1 == "sheet" { finish() }
$1 == "vertex" || $1 == "point" { x[++points] = $2; y[points] = $3 }
$1 == "crease" && $4 != "F" { a[++n] = $2; b[n] = $3; angle[n] = $5 }
END { finish(); print good + 0 }
