#!/usr/bin/env bash
# Submits an ensemble as a Slurm job array of one shard a GPU, and a job that merges the shards.
#   submit.sh SHARDS RESULT.json bursts|strain|sweep [flags]
# Slurm's own variables set the rest: SBATCH_PARTITION, SBATCH_ACCOUNT, SBATCH_TIMELIMIT, SBATCH_GRES.
# Run it again with the same words to go on after a failure.
set -euo pipefail

refuse() { echo "submit.sh: $1" >&2; exit 2; }
[[ $# -ge 3 && $1 =~ ^[1-9][0-9]*$ && $2 == *.json && $3 =~ ^(bursts|strain|sweep)$ ]] ||
  refuse "usage: submit.sh SHARDS RESULT.json bursts|strain|sweep [flags]"
shards=$1 result=$(realpath -m -- "$2")
shift 2
[[ ! -e $result ]] || refuse "$result exists, and is not overwritten."
for word; do
  [[ ! $word =~ ^--(out|plot|shard|resume|force)(=|$) ]] || refuse "$word is not for a job array."
done

here=$(dirname -- "$(realpath -- "${BASH_SOURCE[0]}")")
FIBERBURST=${FIBERBURST:-$(realpath -- "$here/../../dist/cli/main.js")}
export FIBERBURST

# A bad flag should fail now, not after hours in the queue. Only exit 2 counts: this node may have no GPU.
status=0
complaint=$("$FIBERBURST" "$@" --shard "0/$shards" --max-time 0.001 --quiet 2>&1 >/dev/null) || status=$?
[[ $status != 2 || $complaint == *--adapter* ]] || refuse "${complaint##*fiberburst: }"

folder=${result%.json}.shards
mkdir -p -- "$folder"
logs=${folder//%/%%}
array=$(sbatch --parsable --array="0-$((shards - 1))" --output="$logs/%a.log" "$here/shard.sbatch" "$shards" "$folder" "$@")
merge=$(env -u SBATCH_GRES -u SBATCH_GPUS sbatch --parsable --dependency="afterany:${array%%;*}" \
  --output="$logs/merge.log" "$here/merge.sbatch" "$folder" "$result")
echo "Job array ${array%%;*} computes the shards, and job ${merge%%;*} merges them into $result."
