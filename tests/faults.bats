#!/usr/bin/env bats
# Whatever goes wrong around a program ends in the right status and a message, never in a crash,
# a hang or a wrong answer.
load common

CASES=$ROOT/tests/fuzz

setup_file() {
    export SOLVED=$BATS_FILE_TMPDIR/solved.hf LAYERED=$BATS_FILE_TMPDIR/layered.hf
    hf-solve "$ROOT/samples/rabbit-ear.hf" | tee "$SOLVED" | hf-layer > "$LAYERED"
}

# input_for PROGRAM: the name of a file that it takes.
input_for() {
    if [ "$1" = hf-import ]; then
        echo "$CASES/fold/frames.fold"
    elif [ "$1" = hf-onecut ]; then
        echo "$ROOT/samples/star.xy"
    elif [ "$1" = hf-tree ]; then
        echo "$ROOT/samples/gusset.tree"
    else
        echo "$LAYERED"
    fi
}

# fails STATUS TEXT COMMAND...: it soon ends so, with one line that holds the text, and no output.
fails() {
    local status=0
    timeout 60 "${@:3}" > out 2> message || status=$?
    sed -i '/: to fold: /d' message
    echo "${*:3}: $status: $(< message)"
    [[ $status == "$1" && ! -s out && $(< message) == *"$2"* && $(wc -l < message) -eq 1 ]]
}

# within KILOBYTES COMMAND...: runs it with that much address space.
within() (
    ulimit -v "$1" && "${@:2}"
)

starve() {
    command -v faulty-hf-solve || skip 'this linker cannot wrap malloc'
    "$ROOT/tests/starve.sh" "$@"
}

@test "an empty pipe is one short message and no output" {
    for program in "${PROGRAMS[@]}"; do
        : | fails 2 "$program: <stdin>: empty input" "$program"
        printf '\n# only a comment\n' | fails 2 'empty input' "$program"
    done
}

@test "a failed stage leaves no picture behind" {
    run -1 --separate-stderr hf-validate samples/stretched.hf
    printf %s "$output" | fails 2 'empty input' hf-svg
}

@test "a directory, a missing file or a closed standard input" {
    for program in "${PROGRAMS[@]}"; do
        fails 2 "$program: .: cannot read: Is a directory" "$program" .
        fails 2 'missing: cannot open' "$program" missing
        fails 2 'cannot read' sh -c "$program <&-"
    done
}

@test "a full disk, or closed output" {
    [ -w /dev/full ] || skip 'no /dev/full'
    for program in "${PROGRAMS[@]}"; do
        fails 2 'cannot write: No space left' sh -c "$program > /dev/full" < "$(input_for "$program")"
        fails 2 'cannot write' sh -c "$program >&-" < "$(input_for "$program")"
        fails 2 'cannot write' sh -c "$program --help > /dev/full"
    done
}

@test "output that fails part of the way stops an endless stream" {
    fails 2 'cannot write: File too large' sh -c 'ulimit -f 100; hf-solve > big' \
        < <(yes "$(< samples/rabbit-ear.hf)" 2>&-)
}

@test "a closed pipe is status 2 and no message" {
    mkfifo pipe
    # shellcheck disable=SC2094 # the reader is there only until the writer is open
    exec 5<> pipe 6> pipe 5<&-
    for program in "${PROGRAMS[@]}"; do
        status=0
        "$program" "$(input_for "$program")" >&6 2> message || status=$?
        sed -i '/: to fold: /d' message
        [[ $status == 2 && ! -s message ]]
    done
    run -2 timeout 60 sh -c 'hf-solve --count 1000000 samples/crown.hf >&6'
}

@test "limits on dimension, coordinates and size are status 2" {
    awk 'BEGIN { for (v = 0; v < 3; v++) {
        printf "%d %d %d %d", v == 1, v == 2, v == 1, v == 2
        for (k = 2; k < 128; k++) printf " 0"
        print "" } }' > widest
    hf-solve widest | hf-validate -q
    sed 's/$/ 0/' widest | fails 2 'limit of 128 dimensions' hf-solve
    printf '%s\n' '0 0 0 0' '2e30 0 2e30 0' '0 1 0 1' | fails 2 'limit of 1e+30' hf-solve
    printf '%s\n' '0 0 0 0' '1e-31 0 1e-31 0' '0 1e-31 0 1e-31' | fails 2 'limit of 1e-30' hf-solve
}

@test "endless input is refused at a limit, in bounded memory" {
    skip_if_sanitised
    within 200000 fails 2 'line is longer than the limit of 100 MB' hf-solve \
        < <(tr '\0' 1 < /dev/zero 2>&-)
    within 200000 fails 2 'limit of 100 MB of comments' hf-solve < <(yes "# $(seq -s ' ' 99)" 2>&-)
    within 800000 fails 2 'limit of 10000000 vertices' hf-solve < <(yes '0 0 0 0' 2>&-)
    within 20000 fails 2 'not text' hf-solve /dev/zero
    within 20000 fails 2 'not text' hf-import /dev/zero
}

@test "endless input in little memory gives up" {
    skip_if_sanitised
    for program in "${PROGRAMS[@]}"; do
        [ "$program" = hf-tree ] ||
            within 20000 fails 3 'out of memory' "$program" < <(yes '1 0 0 0 1' 2>&-)
    done
    within 20000 fails 2 'at most' hf-tree < <(awk 'BEGIN { for (;;) print "edge a", ++n, 1 }' 2>&-)
}

@test "endless nesting is refused" {
    yes '{"a": [' 2>&- | head -n 100000 > deep.fold || :
    yes '<java>' 2>&- | head -n 100000 > deep.opx || :
    fails 2 'deep' hf-import < deep.fold
    fails 2 'deep' hf-import < deep.opx
}

@test "a face may list a million corners" {
    awk 'BEGIN { print "0 0 0 0\n1 0 1 0\n0 1 0 1"; printf "face"
        for (i = 0; i < 999999; i++) printf " %d", i % 3 + 1 }' > long
    [ "$(copy < long | tail -n 1 | wc -w)" -eq 1000000 ]
}

@test "the fuzzers' kept cases pass, whole and cut at every byte" {
    for folder in "$CASES"/*/; do
        "replay-$(basename "$folder")" --cut "$folder"*
    done
}

@test "a solution cut at any byte is refused, or is still all of the problem or of the solution" {
    solved=$(< "$SOLVED")
    awk -v RS='\001' '{ for (n = 0; n < length; n++) {
        printf "%s", substr($0, 1, n) > ("cut" n); close("cut" n) } }' <<< "$solved"
    hf-validate cut* > passed 2> messages || status=$?
    [ "$status" = 2 ]
    problem=$(grep -v '^point\|^face\|^crease' <<< "$solved")
    awk '$1 == "sheet" { n++ } { print > ("passed" n) }' passed
    for file in passed?*; do
        # Points with no face yet are pins.
        [[ $(< "$file") == "$solved" || $(grep -v '^point' "$file") == "$problem" ]]
    done
}

@test "each allocation may fail: hf-validate" {
    starve hf-validate -v "$CASES/lines/records.hf"
    starve hf-validate "$CASES/lines/sheet.csv"
    starve hf-validate "$CASES/lines/columns.txt"
    starve hf-validate "$LAYERED"
}

@test "each allocation may fail: hf-bend and hf-split" {
    starve hf-bend samples/horseshoe.hf
    starve hf-bend --edge 1,2 samples/rabbit-ear.hf
    starve hf-split samples/hexagon.hf
    starve hf-split --fraction 0.5 samples/crown.hf
}

@test "each allocation may fail: hf-solve" {
    HF_STARVE_STEP=23 starve hf-solve samples/crown.hf
    starve hf-solve --trace samples/rabbit-ear.hf
    starve hf-solve --tries 2 samples/rabbit-ear.hf
    starve hf-solve --all samples/rabbit-ear.hf
}

@test "each allocation may fail: hf-solve --foldable" {
    starve hf-solve --foldable samples/rabbit-ear.hf
    HF_STARVE_STEP=61 starve hf-solve --foldable samples/crown.hf
    HF_STARVE_STEP=17 starve hf-solve --foldable samples/waterbomb.hf
}

@test "each allocation may fail: hf-solve on a draft" {
    printf '%s\n' '1 0 0 2 0' '1 2 0 2 2' '1 2 2 0 2' '1 0 2 0 0' '3 0 1 1 1' |
        hf-import > draft.hf
    HF_STARVE_STEP=5 starve hf-solve --foldable draft.hf
}

@test "each allocation may fail: hf-layer" {
    hf-solve samples/crown.hf > crown.hf
    starve hf-layer "$SOLVED"
    starve hf-layer --count "$SOLVED"
    starve hf-layer crown.hf
}

@test "each allocation may fail: hf-svg" {
    hf-solve samples/crown.hf > crown.hf
    starve hf-svg --labels "$CASES/lines/records.hf"
    starve hf-svg "$LAYERED"
    starve hf-svg crown.hf
}

@test "each allocation may fail: hf-import" {
    for file in fold/frames.fold cp/hole.cp opx/triangle.opx obj/textured.obj ori/diagonal.ori; do
        starve hf-import "$CASES/$file"
    done
    HF_STARVE_STEP=7 starve hf-import "$CASES/svg/styled.svg"
    starve hf-import --hole 0.9,0.1 --cut '0.2,0.6 0.6,0.4 0.6,0.8' "$CASES/fold/frames.fold"
}

@test "each allocation may fail: hf-export" {
    for format in fold cp obj stl; do
        starve hf-export --format $format "$LAYERED"
    done
}
