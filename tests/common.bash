# Loaded by every bats file: puts the programs and the compiled checks on PATH, and starts each
# test in an empty folder that has the samples.
bats_require_minimum_version 1.5.0

ROOT=$(cd "$BATS_TEST_DIRNAME/.." && pwd)
PATH=${HF_BIN:-$ROOT/bin}:${HF_BUILD:-$ROOT/.build/plain}/check:$PATH
# shellcheck disable=SC2034 # used by the tests
PROGRAMS=(hf-{validate,bend,split,solve,svg,import,export,layer,onecut,tree})

# A sanitizer's report must not pass for one of the programs' own statuses.
export ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99:print_stacktrace=1

setup() {
    set -o pipefail
    cd "$BATS_TEST_TMPDIR" || return
    ln -s "$ROOT/samples" samples
}

# records KEYWORD [FILE]: how many records of that kind there are.
records() {
    awk -v keyword="$1" '$1 == keyword { n++ } END { print n + 0 }' "${2:--}"
}

# same FILE FILE: succeeds if the two are equal and not empty. Either may be -.
same() {
    local first second
    first=$(cat "$1")
    second=$(cat "$2")
    [ -n "$first" ] || return
    diff <(echo "$first") <(echo "$second")
}

# near A B [GAP]: succeeds if the two numbers differ by at most GAP.
near() {
    awk -v a="$1" -v b="$2" -v gap="${3:-1e-9}" \
        'BEGIN { exit !(a != "" && a - b <= gap && b - a <= gap) }'
}

# The sanitizers reserve more address space than any ulimit -v allows.
skip_if_sanitised() {
    [[ ${HF_BUILD-} != */sanitize ]] || skip 'not under sanitizers'
}
