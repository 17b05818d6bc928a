#!/bin/sh
# Installs the director library into a temporary folder, builds the example against that alone, and
# holds it to `simulate`. Usage: installed.sh BUILD-DIR SOURCE-DIR SANITIZERS COMPILER...
set -eu
build=$1 source=$2 sanitizers=$3
shift 3
cli=$build/src/levelwright-cli
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

fail() {
    echo "$1" >&2
    exit 1
}

meson install -C "$build" --no-rebuild --quiet --tags director,devel --destdir "$work/root"
cd "$work"
library=$(find "$work/root" -name liblevelwright-director.so)
PKG_CONFIG_LIBDIR=$(dirname "$(find "$work/root" -name levelwright-director.pc)")
export PKG_CONFIG_LIBDIR PKG_CONFIG_PATH='' PKG_CONFIG_SYSROOT_DIR="$work/root"

ldd "$library" | grep -E 'gtk|adwaita|cairo|pango|gsl|soup' && fail "the library links too much"
nm -D --defined-only "$library" | grep -E ' [TDRB] ' | grep -v ' lwd_' &&
    fail "the library exports too much"

[ "$sanitizers" = none ] || set -- "$@" "-fsanitize=$sanitizers"
# shellcheck disable=SC2046 # the flags are several words
"$@" -std=c99 -Wall -Wextra -Wpedantic -Werror "$source/docs/examples/director/serve.c" -o serve \
    $(pkg-config --cflags --libs levelwright-director) -Wl,-rpath,"$(dirname "$library")"

# The example is stopped after ten levels, and goes on from its saved state.
compare() {
    "$cli" simulate work.lwb --director "$1" --player "$2" --set "rules=$3" --segments 3 \
        --levels 25 --runs 1 --seed 7 --trace trace.csv >/dev/null
    tr -d '\r' <trace.csv | tail -n +2 >trace
    cut -d, -f4 trace >expected
    cut -d, -f5- trace | tr , ' ' >outcomes
    rm -f state.json
    for lines in 1,10p "11,\$p"; do
        sed -n "$lines" outcomes >part
        ./serve graph.json up 7 "director=$1 rules=$3 segments=3" state.json <part >levels
        sed -n 's/^level [0-9]*: //p' levels | head -n "$(wc -l <part)"
    done >served
    [ -s expected ] || fail "simulate served nothing"
    diff expected served || fail "the example and simulate differ for $*"
    echo "$*: the same $(wc -l <served) levels"
}

"$cli" generate --game icarus --seed 1 --set iterations=50 --set population=60 -o work.lwb >/dev/null
"$cli" link work.lwb >/dev/null
"$cli" export work.lwb --format ponos -o graph.json >/dev/null
compare api mediocre-first cost
compare api good-hard decay
compare pi good-easy cost
compare greedy mediocre-second decay
compare random good-hard cost
compare static good-hard cost

printf 'nonsense\n{"op": "next"}\n' |
    "$cli" direct graph.json --set travel=up --director static --segments 3 >replies
head -n 1 replies | grep -q '"ok":false' || fail "direct took a bad line"
tail -n 1 replies | grep -q "\"name\":\"$(head -n 1 expected | cut -d' ' -f1)\"" ||
    fail "direct did not go on after a bad line"
