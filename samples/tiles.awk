# A 3D tessellation of square tiles, each corner high (1) or low (0).
#
#     awk -f tiles.awk -v corners=0110 [-v slope=30] | hf-solve --foldable | hf-svg
#     awk -f tiles.awk [-v slope=30] scales.grid | hf-solve --foldable --prefer creases | hf-svg
#
# corners gives one tile, counterclockwise from its lower left. Otherwise the input is a grid of
# 0s and 1s, a digit for each corner, and the sheet has an open region for each tile.
# An edge depends on its two ends alone, so neighbours always fit. It runs at `slope` degrees:
# straight from low to high, or else to half height at its middle and back.
# Above 45 degrees the tiles crowd each other, and --foldable may find no fill.

function fail(why) {
    print "tiles.awk: " why | "cat 1>&2"
    failed = 1
    exit 2
}

# Places are counted in half edges from the lower left; corners have both counts even.
function high(i, j) { return substr(row[rows - j / 2], i / 2 + 1, 1) + 0 }

# Prints the place unless it has a number already or is the middle of a straight edge.
function add(keyword, i, j,    a, b) {
    a = high(i - i % 2, j - j % 2)
    b = high(i + i % 2, j + j % 2)
    if ((i, j) in number || a != b) return
    number[i, j] = ++points
    printf "%s %.17g %.17g  %.17g %.17g %.17g\n", keyword, i / 2, j / 2, run * i / 2, run * j / 2,
        rise * (i % 2 || j % 2 ? 0.5 : a)
}

# Walks counterclockwise round a rectangle, adding vertices or returning the numbers it meets.
function walk(left, bottom, right, top, adding,    i, j, list) {
    i = left
    j = bottom
    do {
        if (adding) add("vertex", i, j)
        else if ((i, j) in number) list = list " " number[i, j]
        if (j == bottom && i < right) i++
        else if (i == right && j < top) j++
        else if (i > left) i--
        else j--
    } while (i != left || j != bottom)
    return list
}

BEGIN {
    if (slope == "") slope = 30
    if (slope !~ /^[0-9]*\.?[0-9]+$/ || slope <= 0 || slope >= 90)
        fail("slope must be between 0 and 90 degrees")
    run = cos(slope * atan2(0, -1) / 180)
    rise = sin(slope * atan2(0, -1) / 180)
    if (corners != "") {
        if (corners !~ /^[01][01][01][01]$/) fail("corners must be four digits, each 0 or 1")
        row[++rows] = substr(corners, 4, 1) substr(corners, 3, 1)
        row[++rows] = substr(corners, 1, 2)
        exit
    }
}

{ sub(/#.*/, ""); gsub(/[ \t\r,]/, "") }
/[^01]/ { fail("line " FNR ": a grid holds only 0s and 1s") }
/./ {
    row[++rows] = $0 ""
    if (length($0) != length(row[1]))
        fail("line " FNR ": " length($0) " digits, but the first row has " length(row[1]))
}

END {
    if (failed) exit 2
    width = 2 * (length(row[1]) - 1)
    height = 2 * (rows - 1)
    if (width < 2 || height < 2) fail("give -v corners=0110, or a grid of at least 2 by 2 digits")
    print "sheet " (corners != "" ? "tile-" corners : "tiles")
    walk(0, 0, width, height, 1)
    for (j = 1; j < height; j++)
        for (i = 1; i < width; i++)
            if (i % 2 == 0 || j % 2 == 0) add("point", i, j)
    for (j = 0; j < height; j += 2)
        for (i = 0; i < width; i += 2)
            print "open" walk(i, j, i + 2, j + 2, 0)
}
