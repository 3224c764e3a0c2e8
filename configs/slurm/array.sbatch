#!/bin/bash
# One shard of a run for each task of a job array; no MPI is needed. submit-array.sh submits it with its merge.
#
#   sbatch --array=0-99 array.sbatch 100 FOLDER STUDY.toml --samples N [run options]
#
# To redo some shards, list only those in --array and leave the rest as it was.

#SBATCH --job-name=flawcast-shard
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=4
#SBATCH --time=01:00:00
#SBATCH --signal=B:USR1@60
#SBATCH --requeue

set -eu
shards=$1
folder=$2
shift 2

# A job that was submitted from inside srun inherits that step's variables, and would pass for one of its ranks.
export FLAWCAST_MPI=off

mkdir -p -- "$folder"
exec "${FLAWCAST:-flawcast}" run "$@" --threads "$SLURM_CPUS_PER_TASK" --resume \
    --shard "$SLURM_ARRAY_TASK_ID/$shards" -o "$folder/shard-$SLURM_ARRAY_TASK_ID.h5"
