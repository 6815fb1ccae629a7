# Counts, with no help from the library, the times that a side passes through the inside of a face
# in a stream of 3D sheets. Faces may be of any shape.

function cross(u, v, w) {
    w[0] = u[1] * v[2] - u[2] * v[1]
    w[1] = u[2] * v[0] - u[0] * v[2]
    w[2] = u[0] * v[1] - u[1] * v[0]
}

function dot(u, v) { return u[0] * v[0] + u[1] * v[1] + u[2] * v[2] }
function from(origin, p, u,    k) { for (k = 0; k < 3; k++) u[k] = at[p, k] - origin[k] }

# How far a place in a face's plane is from the line through u and v, which are seen from it.
function gap(u, v, w,    k, side) {
    for (k = 0; k < 3; k++) side[k] = v[k] - u[k]
    return sqrt(dot(w, w) / dot(side, side))
}

function inside(f, place, normal,    i, u, v, w, turned) {
    for (i = 0; i < size[f]; i++) {
        from(place, corner[f, i], u)
        from(place, corner[f, (i + 1) % size[f]], v)
        cross(u, v, w)
        if (gap(u, v, w) < 1e-7 && dot(u, v) < 1e-7) return 0
        turned += atan2(dot(w, normal), dot(u, v))
    }
    return turned > 3
}

function judge(f,    i, k, g, origin, u, v, w, normal, norm, a, b, place) {
    for (k = 0; k < 3; k++) origin[k] = at[corner[f, 0], k]
    for (i = 2; i < size[f]; i++) {
        from(origin, corner[f, i - 1], u)
        from(origin, corner[f, i], v)
        cross(u, v, w)
        for (k = 0; k < 3; k++) normal[k] += w[k]
    }
    norm = sqrt(dot(normal, normal))
    for (k = 0; k < 3; k++) normal[k] /= norm
    for (g = 1; g <= faces; g++)
        for (i = 0; i < size[g]; i++) {
            from(origin, corner[g, i], u)
            from(origin, corner[g, (i + 1) % size[g]], v)
            a = dot(u, normal)
            b = dot(v, normal)
            if (a < 1e-7 || b > -1e-7) continue
            for (k = 0; k < 3; k++) place[k] = origin[k] + u[k] + (v[k] - u[k]) * a / (a - b)
            pierced += inside(f, place, normal)
        }
}

function finish(    f) {
    for (f = 1; f <= faces; f++) judge(f)
    faces = points = 0
}

$1 == "sheet" { finish() }
$1 == "vertex" || $1 == "point" { at[++points, 0] = $4; at[points, 1] = $5; at[points, 2] = $6 }
$1 == "face" { size[++faces] = NF - 1; for (i = 2; i <= NF; i++) corner[faces, i - 2] = $i }
END { finish(); print pierced + 0 }
