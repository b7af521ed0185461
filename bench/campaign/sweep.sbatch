#!/usr/bin/env bash
#SBATCH --job-name=stackbench-sweep
#SBATCH --requeue
#
# One shard of a sweep for each task of a Slurm job array, which must count from 1:
#
#   sbatch --array=1-20 --cpus-per-task=8 sweep.sbatch SCENARIO RUNS DIR [OPTIONS OF SWEEP]...
#   stackbench merge DIR --out DIR/all
#
# A task that is requeued or submitted again goes on where it stopped. To submit only some tasks, set SHARDS to the size
# of the whole array. STACKBENCH names the program, if it is not on the path.
set -euo pipefail

if (($# < 3)) || [[ -z ${SLURM_ARRAY_TASK_ID:-} ]]; then
    echo "usage: sbatch --array=1-N sweep.sbatch SCENARIO RUNS DIR [OPTIONS OF SWEEP]..." >&2
    exit 2
fi
scenario=$1 runs=$2 folder=$3
shift 3

status=0
"${STACKBENCH:-stackbench}" sweep "$scenario" --runs "$runs" --out "$folder/shard-$SLURM_ARRAY_TASK_ID" \
    --shard "$SLURM_ARRAY_TASK_ID/${SHARDS:-$SLURM_ARRAY_TASK_MAX}" --jobs "${SLURM_CPUS_PER_TASK:-1}" "$@" || status=$?

# A failed expectation is a result, for merge to report. It is not a failure of the task.
exit $((status == 1 ? 0 : status))
