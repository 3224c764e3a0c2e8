#!/bin/bash
# A run that outlasts the time limit, or may be pre-empted. It puts itself back in the queue until it is done.
#
#   sbatch requeue.sbatch STUDY.toml [run options]

#SBATCH --job-name=flawcast
#SBATCH --nodes=1
#SBATCH --ntasks-per-node=1
#SBATCH --cpus-per-task=16
#SBATCH --time=04:00:00
#SBATCH --signal=B:USR1@120
#SBATCH --requeue
#SBATCH --open-mode=append

set -u

srun --mpi=pmix --cpus-per-task="$SLURM_CPUS_PER_TASK" "${FLAWCAST:-flawcast}" run "$@" --resume &
step=$!

# Only Slurm's warning of the time limit leads to a requeue: a spent budget or scancel must end the job.
# After a pre-emption Slurm requeues the job itself.
time_is_up=no
trap 'time_is_up=yes; kill -USR1 "$step"' USR1

wait "$step"
status=$?
if [ "$time_is_up" = yes ]; then
    # The signal broke off the first wait.
    trap '' USR1
    wait "$step"
    status=$?
    if [ "$status" -eq 3 ]; then
        exec scontrol requeue "$SLURM_JOB_ID"
    fi
fi
exit "$status"
