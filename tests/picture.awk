# What an opaque picture of one folded form shows at the place (x, y), given as shares of the way
# across and up its 400 pixels: "border" if the paper's edge is drawn there, else the last colour.

function read_path(text,    steps, count, i, xy) {
    sub(/.* d="/, "", text)
    sub(/".*/, "", text)
    gsub(/[MLZ]/, ";&", text)
    count = split(text, steps, ";")
    for (i = 2; i <= count; i++) {
        split(substr(steps[i], 2), xy, " ")
        if (steps[i] ~ /^M/) { start_x = xy[1]; start_y = xy[2] }
        else if (steps[i] ~ /^L/) side(xy[1], xy[2])
        else side(start_x, start_y)
        last_x = xy[1]
        last_y = xy[2]
    }
}

function side(to_x, to_y,    ax, ay, bx, by) {
    ax = last_x - 400 * x; ay = last_y - 400 * (1 - y)
    bx = to_x - 400 * x; by = to_y - 400 * (1 - y)
    if ((ay > 0) != (by > 0) && ax + (bx - ax) * ay / (ay - by) > 0) within = !within
    if (ax * bx + ay * by < 0 && (ax * by - ay * bx) ^ 2 < (bx - ax) ^ 2 + (by - ay) ^ 2) met = 1
}

/^<g class=/ { split($0, quoted, "\""); group = quoted[2] }
/^<path/ {
    within = met = 0
    read_path($0)
    split($0, quoted, "\"")
    if (group == "faces" && within) shown = quoted[2]
    if (group == "border" && met) shown = "border"
}
END { print shown == "#fffaec" ? "front" : shown == "#45a3bd" ? "back" : shown }
