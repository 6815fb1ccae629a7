# The boundary of a curved fold: part of a cylinder or a cone, reflected in a slanted plane.
#
#     awk -f curved.awk [-v samples=30] [-v taper=0] [-v creases=1] | hf-solve --prefer smooth | hf-svg
#
# The paper is 2 by 2, and its lower and upper edges are cut into `samples` pieces. With `taper` 0 the
# surface is a cylinder of radius 1; up to 0.25 it is a cone whose apex lies 1 / taper below the
# paper, and the paper tapers with it. `creases` is 0, 1 or 2. On the cylinder, crease k of n is the
# curve y = 2 k / (n + 1) - 0.2 + 0.4 cos x. Only the boundary is written; hf-solve finds the rest.

function fail(why) {
    print "curved.awk: " why | "cat 1>&2"
    exit 2
}

# The ruling at a distance s along the lower edge. It runs from (sx, sy) along (px, py) on the paper,
# and from (ax, ay, az) along (ex, ey, ez) in space.
function ruling(s,    lean) {
    px = sin(s * taper); py = cos(s * taper)
    sx = taper ? px / taper : s; sy = taper ? (py - 1) / taper : 0
    lean = sqrt(1 - taper * taper)
    ax = sin(s); ay = 0; az = cos(s)
    ex = taper * ax; ey = lean; ez = taper * az
}

# How far along the ruling it meets plane k, which is y = level(k) + SLANT z.
function level(k) { return 2 * k / (creases + 1) - 0.2 }
function meets(k) { return (level(k) + SLANT * az) / (ey - SLANT * ez) }

# Prints the point at a distance t along the ruling, past the first `past` planes.
function put(t, past,    y, z, k, depth) {
    y = ay + t * ey; z = az + t * ez
    for (k = past; k > 0; k--) {
        depth = 2 * (y - SLANT * z - level(k)) / (1 + SLANT * SLANT)
        y -= depth; z += SLANT * depth
    }
    printf "vertex %.17g %.17g  %.17g %.17g %.17g\n", sx + t * px, sy + t * py, ax + t * ex, y, z
}

BEGIN {
    SLANT = 0.4; LENGTH = 2
    if (samples == "") samples = 30
    if (creases == "") creases = 1
    if (samples !~ /^[0-9]+$/ || samples < 20) fail("samples must be a whole number from 20 up")
    if (creases !~ /^[012]$/) fail("creases must be 0, 1 or 2")
    if (taper !~ /^[0-9]*\.?[0-9]*$/ || taper + 0 > 0.25) fail("taper must be from 0 to 0.25")
    taper += 0
    print "sheet curved"
    for (i = 0; i <= samples; i++) { ruling(2 * i / samples - 1); put(0, 0) }
    for (k = 1; k <= creases; k++) put(meets(k), k - 1)
    for (i = samples; i >= 0; i--) { ruling(2 * i / samples - 1); put(LENGTH, creases) }
    for (k = creases; k > 0; k--) put(meets(k), k - 1)
}
