#!/usr/bin/env bash
# structure.sh OBJECT...: holds lib/ to the rules in lib/README. Run it from the top folder.
set -euo pipefail
shopt -s globstar

# No circle among the parts, nor among the modules: tsort refuses one.
uses=$(grep '^#include "' lib/**/*.[ch] | sed 's|^lib/||; s|:#include "| |; s|"||; s|\.[ch]\b||g')
for depth in 1 2; do
    sed -E "s|(([^ /]+/?){1,$depth})[^ ]*|\1|g; s|/ | |; s|/$||" <<< "$uses" | tsort > /dev/null
done

# A private header serves its own module alone.
awk '$2 ~ /private$/ && index($1, substr($2, 1, length($2) - 7)) != 1 { print $1, "includes", $2; bad = 1 }
    END { exit bad }' <<< "$uses"

# No circle among the files, by the functions that they call; and only hf_ names are exported.
nm -AgP "$@" | awk '
    $3 == "U" { calls[$1, $2] = 1; next }
    { home[$2] = $1 }
    $2 !~ /^_?hf_/ { print $1, "exports", $2 > "/dev/stderr"; bad = 1 }
    END {
        for (call in calls) {
            split(call, part, SUBSEP)
            if (part[2] in home) print part[1], home[part[2]]
        }
        exit bad
    }' | tsort > /dev/null
