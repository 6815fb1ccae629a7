# Judges fold-and-cut sheets without the library. The sheet called NAME must be finished, and a cut
# along y = 0 in its image must follow all the outlines in NAME.xy and touch no other paper. The
# shape must lie on one side of it. Holes in NAME.xy run the other way round from what holds them.
# Prints the number of sheets.

function fail(why) { print name ": " why; failed = 1; exit 1 }
function abs(v) { return v < 0 ? -v : v }
function hypot(a, b) { return sqrt(a * a + b * b) }
function sign(p) { return (height[p] > close_by) - (height[p] < -close_by) }

function read_outlines(    file, line, word, first) {
    file = name ".xy"
    corners = 0
    while ((getline line < file) > 0) {
        split(line, word)
        if (word[1] == "outline") first = 0
        if (word[1] !~ /^[-.0-9]/) continue
        cx[++corners] = word[1]
        cy[corners] = word[2]
        if (first) after[corners - 1] = corners
        else first = corners
        after[corners] = first
    }
    close(file)
    if (!corners) fail("no outline")
}

function on_outline(px, py,    a, dx, dy, t) {
    for (a = 1; a <= corners; a++) {
        dx = cx[after[a]] - cx[a]
        dy = cy[after[a]] - cy[a]
        t = ((px - cx[a]) * dx + (py - cy[a]) * dy) / (dx * dx + dy * dy)
        t = t < 0 ? 0 : t > 1 ? 1 : t
        if (hypot(cx[a] + t * dx - px, cy[a] + t * dy - py) <= close_by) return 1
    }
    return 0
}

# Adds a face above the cut to `area`, and its sides on the cut to `cut`.
function judge_face(text,    n, at, i, p, q, above, below, twice, along) {
    n = split(text, at)
    for (i = 2; i <= n; i++) {
        p = at[i]
        q = at[i < n ? i + 1 : 2]
        above += sign(p) > 0
        below += sign(p) < 0
        twice += x[p] * y[q] - x[q] * y[p]
        if (sign(p) || sign(q)) continue
        if (!on_outline((x[p] + x[q]) / 2, (y[p] + y[q]) / 2)) fail("the cut follows side " p " " q)
        along += hypot(x[p] - x[q], y[p] - y[q])
    }
    if (!above == !below) fail("the cut goes through " text)
    if (above) { area += twice / 2; cut += along }
}

function judge(    a, f, p, perimeter, wanted) {
    read_outlines()
    for (a = 1; a <= corners; a++) {
        perimeter += hypot(cx[after[a]] - cx[a], cy[after[a]] - cy[a])
        wanted += (cx[a] * cy[after[a]] - cx[after[a]] * cy[a]) / 2
    }
    close_by = 1e-8 * perimeter
    for (p = 1; p <= points; p++)
        if (!sign(p) && !on_outline(x[p], y[p])) fail("the cut reaches point " p)
    area = cut = 0
    for (f = 1; f <= faces; f++) judge_face(face[f])
    if (abs(cut - perimeter) > 1e-6 * perimeter) fail("the cut is " cut " long, not " perimeter)
    if (abs(area - abs(wanted)) > 1e-6 * area) fail("it parts an area of " area ", not " wanted)
    sheets++
}

$1 == "sheet" { if (points) judge(); name = $2; points = faces = 0 }
$1 == "vertex" || $1 == "point" { x[++points] = $2; y[points] = $3; height[points] = $5 }
$1 == "face" { face[++faces] = $0 }
$1 == "open" { fail("not finished") }
END {
    if (failed) exit 1
    judge()
    print sheets
}
