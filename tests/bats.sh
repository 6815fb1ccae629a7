#!/bin/sh
# Runs bats-core. If it is not installed, fetches a copy into .bats, which needs no root.
set -u
own=$(dirname "$0")/../.bats

from_apt() (
    cd "$own" && apt-get download bats && dpkg -x bats_*.deb .
)

from_npm() {
    npm install --no-save --no-audit --no-fund --prefix "$own" bats@1
}

# Becomes the first bats that is new enough to have bats_require_minimum_version (1.7).
try() {
    for bats in bats "$own/usr/bin/bats" "$own/node_modules/.bin/bats"; do
        case $("$bats" --version 2> /dev/null) in
        'Bats 1.'[0-6].*) ;;
        'Bats '[1-9]*) exec "$bats" "$@" ;;
        esac
    done
}

try "$@"
echo "Fetching bats-core into .bats" >&2
mkdir -p "$own"
from_apt > /dev/null 2>&1 && try "$@"
from_npm > /dev/null 2>&1 && try "$@"
echo "The tests need bats-core 1.7 or later: apt install bats, or brew install bats-core." >&2
exit 2
