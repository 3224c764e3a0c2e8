#!/bin/bash
# Joins the shards that array.sbatch left in a folder. Given their study and options, it refuses any others, such
# as those that an earlier submission left.
#
#   sbatch --dependency=afterany:ARRAY_JOB merge.sbatch FOLDER RESULTS.h5 STUDY.toml --samples N [run options]

#SBATCH --job-name=flawcast-merge
#SBATCH --ntasks=1
#SBATCH --time=00:10:00

set -eu
folder=$1
results=$2
shift 2

exec "${FLAWCAST:-flawcast}" merge "$folder"/shard-*.h5 ${1+--study} "$@" -o "$results"
