#!/bin/sh
# The GNU Parallel command of docs/clusters.md as it stands there, and runs that are stopped or
# killed, against an unbroken run on one machine. Usage: cluster.sh BUILD SOURCE
set -eu
PATH=$1/src:$PATH source=$2 work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
export PARALLEL_HOME="$work"

cp "$source/tests/samples/experiment-1.json" study.json
levelwright-cli run study.json -o whole >/dev/null
if levelwright-cli merge whole 2>said; then exit 1; fi
grep 'no shards' said
levelwright-cli run study.json --shard 3/8 -o shards
if levelwright-cli merge shards --json >merge.json; then exit 1; fi
grep '"rerun": "1-2,4-8"' merge.json

sed -n '/^## GNU Parallel/,/^## Slurm/p' "$source/docs/clusters.md" |
    awk '/^```/ { fences++; next } fences == 1' >command.sh
grep '| parallel ' command.sh
sh -e command.sh >said
test "$(grep -c 'of 8 is finished' said)" = 7
grep 'Shard 3 of 8 was finished already' said
diff -r whole report

await_checkpoint() {
    until ls "$1"/.checkpoint/*.runs.gz >/dev/null 2>&1; do kill -0 "$pid" && sleep 0.05 || exit 1; done
}

# So many runs are always written out. A pipe in the report's place keeps the program from ending.
cat >many.json <<'JSON'
{"game": "dungeongrams", "steps": [
  {"do": "import", "path": "built-in:progressions/dungeongrams.json"},
  {"do": "simulate", "set": {"levels": 1, "segments": 1, "director": "random"}, "runs": 2010}]}
JSON
levelwright-cli run many.json -o unbroken >/dev/null
mkdir killed && mkfifo killed/report.html
levelwright-cli run many.json -o killed &
pid=$!
await_checkpoint killed
kill -KILL $pid
wait $pid || true
rm killed/report.html
levelwright-cli run many.json -o killed >/dev/null 2>said
grep 'Resuming: ' said
diff -r unbroken killed

levelwright-cli run many.json --runs 100000 -o stopped >/dev/null &
pid=$!
await_checkpoint stopped
kill -TERM $pid
wait $pid || true
grep 'this report is partial' stopped/report.html
levelwright-cli run study.json -o stopped >/dev/null 2>said
grep 'of another experiment' said
diff -r whole stopped
