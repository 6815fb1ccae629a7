#!/usr/bin/env bash
# starve.sh PROGRAM [ARGUMENT]...: runs the program once for each allocation that it makes, with
# that one refused. It must say so and exit with status 3, having written only the start of its
# usual output and no part of a sheet or a document; or else do exactly as usual.
# HF_STARVE_STEP=N refuses only every Nth.
set -u
program=faulty-$1
shift

"$program" "$@" > usual.out 2> usual.err
usual_status=$?
IFS= read -rd '' usual < usual.out

for ((n = 1; ; n += ${HF_STARVE_STEP:-1})); do
    HF_FAIL_AT=$n "$program" "$@" > starved.out 2> starved.err 9> witness
    status=$?
    [[ -s witness ]] || break
    IFS= read -rd '' out < starved.out
    IFS= read -rd '' err < starved.err
    [[ $status == "$usual_status" && $out == "$usual" ]] && continue
    [[ $status == 3 && $err == *'out of memory'* ]] &&
        [[ -z $out || $usual == "$out" || $usual == "$out"sheet* ]] && continue
    echo "allocation $n of $program $*: status $status, ${#out} bytes of output: $err"
    exit 1
done
echo "$program $*: fewer than $n allocations"
((n > 1))
