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

# A job that was submitted from inside another inherits the variables of that one's step.
unset "${!SLURM_STEP@}" "${!SLURM_CPU_BIND@}" SLURM_PTY_PORT OMPI_COMM_WORLD_SIZE PMI_SIZE PMI_RANK PMI_ID PMIX_RANK

srun --mpi=pmix --cpus-per-task="$SLURM_CPUS_PER_TASK" "${FLAWCAST:-flawcast}" run "$@" --resume &
step=$!

is_preempted() { [[ $(scontrol show job "$SLURM_JOB_ID") =~ PreemptTime=[^N] ]]; }

# Only Slurm's warning of the time limit, or a pre-emption, leads to a requeue. A spent budget or scancel must end the job.
time_is_up=no
trap 'time_is_up=yes; kill -USR1 "$step"' USR1

wait "$step"
status=$?
if [ "$time_is_up" = yes ]; then
    # The signal broke off the first wait.
    trap '' USR1
    wait "$step"
    status=$?
fi
# With a GraceTime, Slurm warns the tasks and not this script, and would take their exit for a failure.
if [ "$status" -eq 3 ] && { [ "$time_is_up" = yes ] || is_preempted; }; then
    exec scontrol requeue "$SLURM_JOB_ID"
fi
exit "$status"
