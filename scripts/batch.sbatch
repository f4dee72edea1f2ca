#!/usr/bin/env bash
# Runs `planish batch` as a Slurm job array, with one shard for each task:
#
#     sbatch --array=1-16 scripts/batch.sbatch RESULTS PATH... [OPTION]...
#
# Task T writes RESULTS/shard-T.jsonl, and `planish report RESULTS` sums the run up. The same command resumes it, also
# for some of its tasks, as with --array=3,7. If there are too few results to tell their shards, add the OPTION
# `--array 1-16`.
# $PLANISH names the program if it is not on the PATH. Options of sbatch override the ones below.
#SBATCH --job-name=planish
#SBATCH --cpus-per-task=4
#SBATCH --mem-per-cpu=2G
#SBATCH --output=planish-%A-%a.log
#SBATCH --open-mode=append
set -euo pipefail

if [ "$#" -lt 2 ] || [ -z "${SLURM_ARRAY_TASK_ID:-}" ]; then
    echo "usage: sbatch --array=1-N batch.sbatch RESULTS PATH... [OPTION]..." >&2
    exit 2
fi

# Status 1 only says that some goal was not proved, which is no failure of the job.
"${PLANISH:-planish}" batch --jobs "${SLURM_CPUS_PER_TASK:-1}" --output "$1/shard-$SLURM_ARRAY_TASK_ID.jsonl" \
    --resume "${@:2}" || [ "$?" = 1 ]
