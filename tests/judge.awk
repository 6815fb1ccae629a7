# Judges fills with no help from the library: prints the count of good sheets, or the first fault.
# limit: the stretch allowed, as a share of the size (1e-9). tidy=1: no unfolded line or idle point.

function fail(why) {
    print name ": " why
    failed = 1
    exit 1
}

function abs(x) { return x < 0 ? -x : x }

function span(a, b, first, last,    k, sum) {
    for (k = first; k <= last; k++)
        sum += (at[a, k] - at[b, k]) ^ 2
    return sqrt(sum)
}

# Twice the area swept from vertex 1 along a side.
function swept(a, b) {
    return (at[a, 2] - at[1, 2]) * (at[b, 3] - at[1, 3]) - (at[a, 3] - at[1, 3]) * (at[b, 2] - at[1, 2])
}

function judge(    i, j, outline, side, ends) {
    for (i = 1; i <= vertices; i++) {
        j = i % vertices + 1
        outline += swept(i, j)
        if (((i, j) in sides) == ((j, i) in sides))
            fail("edge " i " does not have one face")
        delete sides[i, j]
        delete sides[j, i]
    }
    if (abs(area - abs(outline)) > 1e-9 * size * size)
        fail("the faces do not add up to the paper")
    for (side in sides) {
        split(side, ends, SUBSEP)
        if (!((ends[2], ends[1]) in sides) || !(side in creases))
            fail("side " ends[1] " " ends[2] " has no twin or no crease")
    }
    for (i = vertices + 1; tidy && i <= points; i++)
        if (degree[i] < 3)
            fail("point " i " is idle")
    good++
}

BEGIN { limit = limit ? limit : 1e-9 }

$1 == "sheet" {
    if (points)
        judge()
    name = $2
    points = vertices = area = 0
    split("", sides)
    split("", creases)
    split("", degree)
}

$1 == "vertex" || $1 == "point" {
    points++
    last = NF
    for (k = 2; k <= NF; k++)
        at[points, k] = $k
}

$1 == "vertex" {
    vertices++
    for (k = 2; k <= 3; k++) {
        if (vertices == 1 || $k < low[k]) low[k] = $k
        if (vertices == 1 || $k > high[k]) high[k] = $k
    }
    size = sqrt((high[2] - low[2]) ^ 2 + (high[3] - low[3]) ^ 2)
}

$1 == "open" { fail("a region is open") }

$1 == "face" {
    own = 0
    for (i = 2; i <= NF; i++) {
        next_corner = $(i < NF ? i + 1 : 2)
        if (sides[$i, next_corner]++)
            fail("two faces lie left of one side")
        degree[$i]++
        own += swept($i, next_corner)
        for (j = i + 1; j <= NF; j++)
            if (abs(span($i, $j, 2, 3) - span($i, $j, 4, last)) > limit * size)
                fail($0 " is stretched")
    }
    area += abs(own)
}

$1 == "crease" {
    creases[$2, $3] = creases[$3, $2] = 1
    if (tidy && $4 == "F")
        fail($0 " is not folded")
}

END {
    if (failed)
        exit 1
    if (points)
        judge()
    print good + 0
}
