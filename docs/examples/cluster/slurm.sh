#!/bin/sh
# Runs an experiment as a Slurm job array, and merges it when the array has ended.
#
#     slurm.sh SHARDS FOLDER EXPERIMENT [OPTIONS OF run...]
#
# FOLDER must be on a file system that the nodes share. It gets the shards, the logs and the report.
# Calling it again is cheap, since finished shards are skipped; ARRAY=2,5-7 submits only those.
# LEVELWRIGHT is the program, CPUS the processors for each shard, and SBATCH_PARTITION,
# SBATCH_TIMELIMIT and the like are read by sbatch itself.
set -eu
[ $# -ge 3 ] || { echo "Usage: $0 SHARDS FOLDER EXPERIMENT [OPTIONS...]" >&2; exit 2; }
shards=$1 folder=$2
shift 2
program=$(command -v "${LEVELWRIGHT:-levelwright-cli}") ||
    { echo "$0: set LEVELWRIGHT to the path of levelwright-cli" >&2; exit 1; }
mkdir -p "$folder/logs"

# With exec, the SIGTERM of a time limit or of preemption reaches the program, which keeps its work.
array=$(sbatch --parsable --job-name=levelwright --array="${ARRAY:-1-$shards}" --requeue \
    --cpus-per-task="${CPUS:-1}" --output="$folder/logs/shard-%a.log" \
    /dev/stdin "$shards" "$folder" "$program" "$@" <<'JOB'
#!/bin/sh
shards=$1 folder=$2 program=$3
shift 3
exec "$program" run "$@" --shard "$SLURM_ARRAY_TASK_ID/$shards" \
    --threads "$SLURM_CPUS_PER_TASK" -o "$folder"
JOB
)

# After any end, not only success: the merge's log then names the shards to run again.
merge=$(sbatch --parsable --job-name=levelwright-merge --dependency="afterany:${array%%;*}" \
    --output="$folder/logs/merge.log" /dev/stdin "$program" "$folder" <<'JOB'
#!/bin/sh
exec "$1" merge "$2" --threads 1
JOB
)
echo "Submitted the array $array and the merge $merge. See $folder/logs/merge.log when they end."
