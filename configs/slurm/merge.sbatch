#!/bin/bash
# Joins the shards that array.sbatch left in a folder.
#
#   sbatch --dependency=afterany:ARRAY_JOB merge.sbatch FOLDER RESULTS.h5

#SBATCH --job-name=flawcast-merge
#SBATCH --ntasks=1
#SBATCH --time=00:10:00

set -eu

exec "${FLAWCAST:-flawcast}" merge "$1"/shard-*.h5 -o "$2"
