# A molecule for the tree method: the outline of a convex polygon, folded onto a tree.
#
#     awk -f molecule.awk [-v scale=1] [-v spread=0] gusset.tree | hf-solve | hf-svg
#
# Input lines:  corner LEAF X Y   the polygon's corners in order, each the tip of a flap
#               edge A B LENGTH   the tree's edges; names are any words
# Each side must be as long as the path between its two leaves, and no diagonal shorter.
# scale multiplies the tree's lengths. spread=0 folds flat, every flap along one axis;
# spread=1 lays the tree out in a plane, for a molecule that stands on it in 3D.
# The sheet carries the tree, so that hf-solve keeps the flaps apart. hf-tree makes whole bases.

function fail(why) {
    print "molecule.awk: " why | "cat 1>&2"
    failed = 1
    exit 2
}

function number(text) { return text ~ /^[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?$/ }
function apart(i, j) { return sqrt((x[i] - x[j]) ^ 2 + (y[i] - y[j]) ^ 2) }

# Hangs the tree from root: sets order[], parent[] and depth[], and returns the nodes reached.
function hang(root,    count, i, k, node, child) {
    split("", depth)
    depth[order[count = 1] = root] = 0
    for (i = 1; i <= count; i++)
        for (k = 1; k <= degree[node = order[i]]; k++)
            if (!((child = neighbour[node, k]) in depth)) {
                parent[order[++count] = child] = node
                depth[child] = depth[node] + span[node, k]
            }
    return count
}

function link(a, b) {
    if (!degree[a]++) id[a] = ++nodes
    neighbour[a, degree[a]] = b
    span[a, degree[a]] = $4 * scale
}

function check_corner(i,    j, k, turn, gap) {
    j = i % n + 1
    k = j % n + 1
    turn = (x[j] - x[i]) * (y[k] - y[j]) - (y[j] - y[i]) * (x[k] - x[j])
    if (turn ^ 2 > (SLACK * apart(i, j) * apart(j, k)) ^ 2 && !(hand[turn > 0]++) && ++hands > 1)
        fail("the polygon is not convex: it turns the other way at " leaf[j])
    hang(leaf[i])
    for (k = 1; k <= n; k++) {
        gap = apart(i, k) - depth[leaf[k]]
        if (gap < -SLACK * apart(i, k) || (k == j && gap > SLACK * apart(i, k)))
            fail(leaf[i] " and " leaf[k] " are " apart(i, k) " apart on the paper but " \
                 depth[leaf[k]] " in the tree; move a corner, change an edge or set scale")
    }
}

# Gives each node its image. A spread edge points toward the leaves beyond it, from the others.
function place(    i, node, dx, dy, step) {
    hang(leaf[1])
    for (i = 1; i <= n; i++)
        for (node = leaf[i]; node != leaf[1]; node = parent[node]) {
            pull_x[node] += x[i] - sum_x / n
            pull_y[node] += y[i] - sum_y / n
        }
    for (i = 2; i <= nodes; i++) {
        node = order[i]
        dx = spread ? pull_x[node] : 1
        dy = spread ? pull_y[node] : 0
        if (dx == 0 && dy == 0)
            fail("the branch at " node " has no corner of the polygon to point at")
        step = (depth[node] - depth[parent[node]]) / sqrt(dx ^ 2 + dy ^ 2)
        image_x[node] = image_x[parent[node]] + step * dx
        image_y[node] = image_y[parent[node]] + step * dy
    }
}

# The side from corner i to corner j has a vertex for each node of the path between them.
function side(i, j,    node, t) {
    hang(leaf[j])
    for (node = leaf[i]; node != leaf[j]; node = parent[node]) {
        t = 1 - depth[node] / depth[leaf[i]]
        printf "vertex %.17g %.17g  %.17g %.17g%s\n", x[i] + t * (x[j] - x[i]),
            y[i] + t * (y[j] - y[i]), image_x[node], image_y[node], (spread ? " 0" : "")
        tree = tree "node " (++vertices) " " id[node] "\n"
    }
}

BEGIN {
    SLACK = 2e-5    # of a length: lets six-digit numbers through, well inside hf's tolerance
    if (scale == "") scale = 1
    if (!number(scale) || scale <= 0) fail("scale must be a positive number")
    if (spread !~ /^[01]?$/) fail("spread must be 0 or 1")
}

{ sub(/\r$/, ""); sub(/#.*/, "") }
NF == 0 { next }

$1 == "corner" && NF == 4 && number($3) && number($4) {
    if (placed[$2]++) fail("line " FNR ": " $2 " is a corner already")
    leaf[++n] = $2 ""
    sum_x += x[n] = $3
    sum_y += y[n] = $4
    next
}

$1 == "edge" && NF == 4 && number($4) && $4 > 0 {
    link($2 "", $3 "")
    link($3 "", $2 "")
    edges++
    tree = tree sprintf("branch %d %d %.17g\n", id[$2], id[$3], $4 * scale)
    next
}

{ fail("line " FNR ": expected 'corner LEAF X Y' or 'edge A B LENGTH', with LENGTH above 0") }

END {
    if (failed) exit 2
    if (n < 3) fail("a polygon needs three corner lines or more")
    for (i = 1; i <= n; i++)
        if (!(leaf[i] in degree)) fail("corner " leaf[i] " is on no edge of the tree")
    if (hang(leaf[1]) != nodes || edges != nodes - 1) fail("the edges do not form one tree")
    for (i = 1; i <= n; i++) check_corner(i)
    place()
    print "sheet molecule"
    for (i = 1; i <= n; i++) side(i, i % n + 1)
    printf "%s", tree
}
