#!/bin/sh
# One simulation as a Slurm job array, with a shard for each task:
#
#   sbatch --wait --array=0-3 shards.slurm [SCENARIO] [FLAGS OF SIMULATE]
#   mediamod merge shards/*.json
#
# To run only shard 2 of 4 again: SHARDS=4 sbatch --array=2 shards.slurm ...
#
#SBATCH --job-name=mediamod
#SBATCH --array=0-3
#SBATCH --output=mediamod-%A-%a.log
# Ahead of a time limit, let the task write what it has finished.
#SBATCH --signal=B:TERM@60
set -eu

mkdir -p shards
exec mediamod simulate "$@" \
    --shard "$SLURM_ARRAY_TASK_ID/${SHARDS:-$SLURM_ARRAY_TASK_COUNT}" \
    --threads "${SLURM_CPUS_PER_TASK:-1}" \
    --output "shards/$SLURM_ARRAY_TASK_ID.json"
