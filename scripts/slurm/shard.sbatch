#!/usr/bin/env bash
# One task of the job array that submit.sh starts: shard.sbatch SHARDS FOLDER COMMAND [flags]
# Its result file is its checkpoint, so a task that is requeued goes on where it was.
#SBATCH --job-name=fiberburst
#SBATCH --gres=gpu:1
#SBATCH --mem=2G
#SBATCH --requeue
#SBATCH --open-mode=append
#SBATCH --signal=B:USR1@60
set -uo pipefail
shards=$1 folder=$2 command=$3 task=$SLURM_ARRAY_TASK_ID
shift 3
file=$folder/$task.json
before=$(cksum "$file" 2>/dev/null)

# The user's flags come later, so --no-require-gpu among them holds.
"$FIBERBURST" "$command" --require-gpu "$@" --shard "$task/$shards" --out "$file" --resume &
run=$!
near_time_limit=false
trap 'kill -TERM $run 2>/dev/null' TERM
trap 'near_time_limit=true; kill -TERM $run 2>/dev/null' USR1
# A signal ends the wait, not the run, which still has to save.
while kill -0 $run 2>/dev/null; do wait $run; done
wait $run
status=$?

# A task that saved nothing in all its time would be requeued for ever.
if $near_time_limit && [[ $status != 0 && $(cksum "$file" 2>/dev/null) != "$before" ]]; then
  scontrol requeue "${SLURM_ARRAY_JOB_ID}_$task"
fi
exit $status
