#!/bin/sh
# Makes each target's first inputs, in the form of bundle.h, from data/, tests/samples and what the
# command line writes today. Usage: seeds.sh CLI FOLDER, with absolute paths.
set -eu
cli=$1 out=$2
top=$(cd "$(dirname "$0")/../.." && pwd)
samples=$top/tests/samples corpora=$top/data/corpora
rm -rf "$out"
mkdir -p "$out/work"
cd "$out/work"

# seed TARGET/NAME 'USE GAME' FILE=PATH..., where ==PATH marks a file that stays as it is
seed() {
    mkdir -p "$out/${1%/*}"
    exec 3>"$out/$1"
    printf %s "$2" >&3
    shift 2
    for file in "$@"; do
        case $file in *==*) mark='=' ;; *) mark=@ ;; esac
        printf '\n@%s %s\n' "$mark" "${file%%=*}" >&3
        cat "${file##*=}" >&3
    done
}

run() {
    "$cli" "$@" --threads 1 >/dev/null
}

first() {
    echo "$1"
}

# made GAME METHOD SETTING...
made() {
    game=$1 method=$2
    shift 2
    # shellcheck disable=SC2046 # a word for each setting
    run generate --game "$game" --method "$method" $(printf ' --set %s' "$@") -o "$game.lwb"
}

for folder in "$corpora"/*; do
    game=${folder##*/}
    level=$(first "$folder"/*.txt)
    case $game in
    mario) cut -c 1-24 "$level" ;;
    icarus) tail -n 20 "$level" ;;
    *) cat "$level" ;;
    esac >"$game.txt"
    seed "levels/$game" "all $game" "level.txt=$game.txt"
done
{ cat dungeongrams.txt; printf 'META {"a": 1}\n&\n'; cat dungeongrams.txt; } >two.txt
seed levels/two "all dungeongrams" level.txt=two.txt

sed 's/,/;/g; s/\./,/g; s/enemy/"en;""my"/; 1i A title' "$samples/log-1.csv" >spreadsheet.csv
seed tables/log "all mario" log.csv="$samples/log-1.csv"
seed tables/spreadsheet "all mario" log.csv=spreadsheet.csv

mkdir corpus
cp dungeongrams.txt corpus
run import --game dungeongrams --corpus corpus "$samples/gdm" -o design.lwb
printf 'level,fun,time\nfirst,1,2.5\nspikes,4,\nspikes,3,7\nend,2,1\nd,5,3\ne,1,1\nf,2,9\n' >ratings.csv
set --
for name in first spikes end d e f; do
    cut -c "1-$(($# * 2 + 5))" "$corpora/dungeongrams/arena.txt" >"$name.txt"
    set -- "$@" "rated/$name.txt==$name.txt"
done
seed ratings/few "all dungeongrams" ratings.csv=ratings.csv in.lwb==design.lwb "$@"

printf '%s\n' ...... .^.... ..==.. ...Aa. ==.... ...... ..==.. '#....#' >game-1.txt
cp "$top/data/games/mario.json" "$top/data/games/icarus.json" .
sed 's/built-in:corpora.icarus/levels/' "$samples/game-1.json" >game-1.json
for game in mario icarus game-1; do
    seed "game-files/$game" "all mario" "game.json=$game.json" "levels/a.txt=$game.txt"
done

echo '{"tiles": {"#": ["solid", "ground"], ".": ["passable", "empty"], "=": ["solidtop"],
    "^": ["hazard"], "A": ["enemy", "damaging"], "a": ["collectable"]}}' >legend.json
echo '{"jumps": [[[0, -1], [1, -2], [2, -2]], [[1, -1]]], "solid": ["#", "="]}' >physics.json
seed vglc/both "all mario" in/legend.json=legend.json in/physics.json=physics.json in/a.txt=game-1.txt
seed vglc/legend "all mario" in/legends/a.json=legend.json in/a.txt=game-1.txt in/b.txt=game-1.txt
seed vglc/physics "all mario" in/physics.json=physics.json in/a.txt=game-1.txt

for file in "$top"/data/experiments/*.json "$samples"/experiment-*.json; do
    seed "experiments/${file##*/}" "all mario" experiment.json="$file"
done

run generate --game dungeongrams --corpus corpus --set population=3 --set iterations=3 \
    --set slices=6 --set n=2 -o dungeongrams.lwb
run link dungeongrams.lwb
made minidungeons2 constrained-map-elites population=3 iterations=1 expansions=5 turn-limit=10
made minidungeons fi2pop population=4 generations=1 plays=1 keep=3
made grave-rave parameter-ga population=4 generations=1 solver-budget=300
made scavenger event-ga population=4 generations=1 budget=20 keep=3 solver-states=300
for file in ./*.lwb "$samples"/*.lwb; do
    seed "workspaces/${file##*/}" "all mario" in.lwb="$file"
done

printf '\040\000\001' >edits
for game in dungeongrams minidungeons minidungeons2 grave-rave scavenger; do
    seed "checkpoints/$game" "all mario" "in.lwb==$game.lwb" edits=edits
done

echo '{"game": "dungeongrams", "corpus": "corpus", "steps": [
    {"do": "generate", "set": {"population": 2, "iterations": 1, "slices": 5, "n": 2}},
    {"do": "link", "show": []},
    {"do": "simulate", "set": {"levels": 2}, "sweep": {"director": ["api", "random"]}},
    {"do": "compare", "set": {"levels": 2, "players": 1}}]}' >small.json
run run small.json --shard 1/1 -o shards
gunzip shards/*/*.gz
set --
for file in shards/*/*.runs; do set -- "$@" "$#.runs=$file"; done
seed shards/small "all mario" shard.json=shards/shard-1-of-1/shard.json "$@"

run export dungeongrams.lwb --format ponos -o linked.json
seed graphs/linked "all dungeongrams" graph.json=linked.json
seed graphs/sample "all mario" graph.json="$samples/director-graph.json"
set --
for file in "$samples"/gdm/segments/*; do set -- "$@" "in/segments/${file##*/}=$file"; done
seed graphs/gdm "all dungeongrams" in/graph.json="$samples/gdm/graph.json" "$@"

run export dungeongrams.lwb --format tiled -o maps
seed tiled/exported "all dungeongrams" map.tmj="$(first maps/*.tmj)"
echo '{"type": "map", "orientation": "orthogonal", "width": 2, "height": 2,
    "tilesets": [{"firstgid": 1, "source": "tiles.tsj"}], "layers": [{"type": "group", "layers": [
    {"type": "tilelayer", "width": 2, "height": 2, "visible": true, "encoding": "base64",
    "compression": "", "data": "AQAAAAEAAAACAAAAAgAAAA=="}]}]}' >packed.tmj
echo '{"tiles": [{"id": 0, "properties": [{"name": "symbol", "value": "-"}]},
    {"id": 1, "properties": [{"name": "symbol", "value": "X"}]}]}' >tiles.tsj
seed tiled/packed "all mario" map.tmj=packed.tmj tiles.tsj=tiles.tsj

echo '{"format": 1, "name": "slow", "kind": "agent", "traits": {"reaction": 2}}' >agent.json
seed players/persona "persona mario" p.json="$samples/persona-1.json" level.txt==minidungeons.txt
seed players/population "player mario" p.json="$samples/player-1.json" in.lwb==design.lwb
seed players/agent "player mario" p.json=agent.json in.lwb==design.lwb

run playtest new design.lwb --director api,static -o study
run playtest enrol study
printf 'playerID,condition,fair,again\nP1,api,1,3\n' >answers.csv
seed playtests/begun "all mario" in/playtest.json=study/playtest.json in/workspace.lwb==design.lwb \
    in/questionnaire.json="$samples/playtest-1/questionnaire.json" in/log.csv="$samples/log-1.csv" \
    in/participants.csv=study/participants.csv in/answers.csv=answers.csv

graph=$samples/director-graph.json
echo 'director=pi segments=3 rules=cost retreat=true' >options
printf '%s\n' '{"op": "next"}' '{"op": "report", "beaten": 1, "partial": 0.5}' '{"op": "save"}' \
    "{\"op\": \"restore\", \"state\": \"$(sed 's/"/\\"/g' "$samples/director-state-1.json")\"}" \
    '{"op": "report", "beaten": 2, "enjoyment": [1, 0.2]}' >requests
seed director/graph "all mario" graph.json="$graph" options=options
seed director/state "all mario" graph.json=="$graph" state.json="$samples/director-state-1.json"
seed director/requests "all mario" graph.json=="$graph" requests=requests

sed -n 's/^ *"config": "\(.*\)",$/\1/p' "$samples/server-1.lwb" | sed 's/\\"/"/g' >config.json
echo '[["#####", "-[]--", "--o--", "-----", "-----", "---[]", "#####"]]' >levels.json
echo '{"completability": 1, "rock": 0.25, "coins": 3, "reward": -0.5}' >answer.json
seed server/glider "all mario" config.json=config.json levels.json=levels.json answer.json=answer.json

# string USE GAME TEXT
string() {
    printf %s "$3" >text
    [ "$1" = view ] && other=in.lwb==dungeongrams.lwb || other=level.txt==$2.txt
    seed "strings/$1-$2-$(cksum <text | cut -d ' ' -f 1)" "$1 $2" text=text "$other"
}
string actions dungeongrams 'R R, U d'
string actions minidungeons2 'S E W N'
string actions recformer 'R R'
string axes mario 'linearity:0:1:8,leniency:4,count(o),share(X-),slices(E ?)'
string axes dungeongrams density,leniency
string parameter dungeongrams stamina=12
string parameter minidungeons max-damage=14
string parameter minidungeons2 wizard-range=3
string parameter scavenger horizon=15
string view dungeongrams filter=usable
string view dungeongrams x=density:0:1:5
string view dungeongrams colour=fitness
string view dungeongrams layout=pairs
string art mario '#3b4252 R0 0 16 16 2; #e5484d80 O8 8 5; #ffffff/1.2 M5 8 L11 8 H1 V2 Q1 2 3 4 Z'
string arguments mario 'analyze groups a.csv --by=x --seed 3 --threads 2 --set a=b -o out --json'

rm -rf "$out/work"
