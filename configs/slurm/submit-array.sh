#!/bin/bash
# Submits a job array of shards, and a merge that waits for them. Prints the number of the merge job.
#
#   submit-array.sh SHARDS RESULTS.h5 STUDY.toml --samples N [run options]
#
# The same command again goes on from the shards that are there. After editing the study, add --overwrite.

set -eu
if [ $# -lt 3 ]; then
    echo "usage: $0 SHARDS RESULTS.h5 STUDY.toml --samples N [run options]" >&2
    exit 2
fi
scripts=$(dirname "$0")
shards=$1
results=$2
folder=${results%.h5}-shards
shift 2

array=$(sbatch --parsable --array="0-$((shards - 1))" "$scripts/array.sbatch" "$shards" "$folder" "$@")

# The merge runs even if a shard has failed, and then names the shards to redo.
sbatch --parsable --dependency="afterany:${array%%;*}" "$scripts/merge.sbatch" "$folder" "$results" "$@"
