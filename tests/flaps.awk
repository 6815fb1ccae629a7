# Judges flat uniaxial bases without the library, and without their branch and node records. The
# sheet called NAME must be finished, with no paper below y = 0 and each corner of NAME.tree on that
# line. Each flap must be free: the paper within its length of its tip, along the axis, is joined
# to no other tip. So must each inner edge: no walk along the faces' sides joins two tips with less
# travel along the axis than the tree has between them. Prints the number of sheets.

function fail(why) { print name ": " why; failed = 1; exit 1 }
function abs(v) { return v < 0 ? -v : v }
function root(f) { while (f in joined) f = joined[f]; return f }

function read_tree(    file, line, word, p) {
    split("", tip); split("", degree)
    file = name ".tree"
    edges = 0
    while ((getline line < file) > 0) {
        split(line, word)
        if (word[1] == "edge") {
            end1[++edges] = word[2]; end2[edges] = word[3]; span[edges] = word[4]
            degree[word[2]]++; degree[word[3]]++
            flap[word[2]] = flap[word[3]] = word[4]
        }
        if (word[1] != "corner") continue
        for (p = 1; p <= points && abs(px[p] - word[3]) + abs(py[p] - word[4]) > CLOSE;) p++
        if (p > points || abs(height[p]) > CLOSE) fail("the tip of " word[2] " is not on the axis")
        tip[word[2]] = p
    }
    close(file)
    if (!edges) fail("no tree")
}

# Joins the faces across each side that reaches between low and high (union-find).
function check_flap(leaf,    low, high, s, a, b, other) {
    low = x[tip[leaf]] - flap[leaf] + CLOSE
    high = x[tip[leaf]] + flap[leaf] - CLOSE
    split("", joined)
    for (s = 1; s <= sides; s++) {
        a = from[s]; b = to[s]
        if (!((b, a) in face) || (x[a] <= low && x[b] <= low) || (x[a] >= high && x[b] >= high)) continue
        if (root(face[a, b]) != root(face[b, a])) joined[root(face[a, b])] = root(face[b, a])
    }
    for (other in tip)
        if (other != leaf && x[tip[other]] > low && x[tip[other]] < high &&
            root(face_at[tip[other]]) == root(face_at[tip[leaf]]))
            fail("flap " leaf " is joined to " other)
}

# Bellman-Ford, on the tree and on the paper.
function check_travel(leaf,    depth, travel, again, s, e, other) {
    depth[leaf] = travel[tip[leaf]] = 0
    for (again = 1; again--;)
        for (e = 1; e <= edges; e++)
            if ((end1[e] in depth) != (end2[e] in depth)) {
                if (end1[e] in depth) depth[end2[e]] = depth[end1[e]] + span[e]
                else depth[end1[e]] = depth[end2[e]] + span[e]
                again = 1
            }
    for (again = 1; again--;)
        for (s = 1; s <= sides; s++)
            if (from[s] in travel) {
                e = travel[from[s]] + abs(x[to[s]] - x[from[s]])
                if (!(to[s] in travel) || e < travel[to[s]] - 1e-9) { travel[to[s]] = e; again = 1 }
            }
    for (other in tip)
        if (travel[tip[other]] < depth[other] - 100 * CLOSE)
            fail(leaf " is " travel[tip[other]] " from " other ", not " depth[other])
}

function finish(    leaf) {
    if (!points) return
    if (!faces) fail("no face")
    read_tree()
    for (leaf in tip) {
        if (degree[leaf] == 1) check_flap(leaf)
        check_travel(leaf)
    }
    sheets++
    points = faces = sides = 0
    split("", face)
}

BEGIN { CLOSE = 1e-5 }
$1 == "sheet" { finish(); name = $2 }
$1 == "open" { fail("an open region is left") }
$1 == "vertex" || $1 == "point" {
    px[++points] = $2; py[points] = $3; x[points] = $4; height[points] = $5
    if ($5 < -CLOSE) fail("paper lies below the axis")
}
$1 == "face" {
    faces++
    for (i = 2; i <= NF; i++) {
        from[++sides] = $i; to[sides] = $(i < NF ? i + 1 : 2)
        face_at[$i] = face[$i, to[sides]] = faces
    }
}
END { if (!failed) { finish(); print sheets + 0 } }
