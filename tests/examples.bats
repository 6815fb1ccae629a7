#!/usr/bin/env bats
# The examples in the README and the manual work as shown.
load common

# Writes each example of a page to N.sh, and the output shown for it to N.shown. An example starts
# with "$ ", in an indented block of the README or a literal block of a manual page.
extract() {
    awk -v manual="$([[ $1 == */README ]] || echo 1)" '
        manual && /^\.Bd -literal/ { literal = 1; next }
        manual && /^\.Ed/ { literal = 0 }
        {
            if (manual ? !literal : !/^(    |\t)/) { name = ""; next }
            if (manual) { gsub(/\\&/, ""); gsub(/\\-/, "-"); gsub(/\\\(aq/, "\047"); gsub(/\\e/, "\\") }
            if (!manual && match($0, /^[ \t]*\$ /)) indent = RLENGTH - 2
            line = substr($0, indent + 1)
            if (line ~ /^\$ /) { name = sprintf("%03d", ++n); line = substr(line, 3); more = 1; quotes = 0 }
            if (name == "") next
            print line > (name (more ? ".sh" : ".shown"))
            quotes += gsub(/\047/, "", line)
            more = more && (line ~ /[\\|]$/ || quotes % 2)
        }' "$1"
}

# Runs the examples of a page in one folder, but for those that build, install or page.
examples_work() {
    local script
    mkdir examples
    (cd examples && extract "$ROOT/$1")
    ln -s "$(dirname "$(command -v hf-solve)")" bin
    [ -e examples/001.sh ]
    for script in examples/*.sh; do
        cat "$script"
        [[ ! $(< "$script") =~ ^(make|sudo|man|git)( |$) ]] || continue
        bash -e -o pipefail "$script" < /dev/null > printed 2>&1 || { cat printed && false; }
        [ ! -e "${script%.sh}.shown" ] || diff "${script%.sh}.shown" printed
    done
}

@test "examples: README" {
    examples_work README
}

@test "examples: hf-validate.1" {
    examples_work man/hf-validate.1
}

@test "examples: hf-bend.1" {
    examples_work man/hf-bend.1
}

@test "examples: hf-split.1" {
    examples_work man/hf-split.1
}

@test "examples: hf-solve.1" {
    examples_work man/hf-solve.1
}

@test "examples: hf-svg.1" {
    examples_work man/hf-svg.1
}

@test "examples: hf-import.1" {
    examples_work man/hf-import.1
}

@test "examples: hf-export.1" {
    examples_work man/hf-export.1
}

@test "examples: hf-layer.1" {
    examples_work man/hf-layer.1
}

@test "examples: hf-onecut.1" {
    examples_work man/hf-onecut.1
}

@test "examples: hf-tree.1" {
    examples_work man/hf-tree.1
}

@test "examples: hf-formats.5" {
    examples_work man/hf-formats.5
}

@test "examples: hf.5" {
    examples_work man/hf.5
}

@test "examples: hf.7" {
    examples_work man/hf.7
}

@test "examples: hf-method.7" {
    examples_work man/hf-method.7
}

@test "examples: --help" {
    for program in "${PROGRAMS[@]}"; do
        bash -o pipefail -c "$("$program" --help | tail -n 1)" < /dev/null > printed
    done
}

@test "make demo runs a pipeline of the README" {
    pipeline=$(sed -n 's/^[[:space:]]*\(.*\) > demo.svg$/\1/p' "$ROOT/Makefile")
    sed 's|bin/||g' "$ROOT/README" | grep -F "${pipeline//bin\//} >"
}
