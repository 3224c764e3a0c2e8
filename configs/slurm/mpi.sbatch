#!/bin/bash
# One run over several nodes, with threads inside each rank.
#
#   sbatch mpi.sbatch STUDY.toml [run options]
#
# A minute before the time limit the run is saved and marked as partial. Submit it again to go on.

#SBATCH --job-name=flawcast
#SBATCH --nodes=2
#SBATCH --ntasks-per-node=1
#SBATCH --cpus-per-task=16
#SBATCH --time=01:00:00
#SBATCH --signal=USR1@60

set -eu

# A job that was submitted from inside another inherits the variables of that one's step.
unset "${!SLURM_STEP@}" "${!SLURM_CPU_BIND@}" SLURM_PTY_PORT OMPI_COMM_WORLD_SIZE PMI_SIZE PMI_RANK PMI_ID PMIX_RANK

# Some versions of srun do not inherit --cpus-per-task from sbatch.
srun --mpi=pmix --cpus-per-task="$SLURM_CPUS_PER_TASK" "${FLAWCAST:-flawcast}" run "$@" --resume
