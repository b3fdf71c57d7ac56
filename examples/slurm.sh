#!/usr/bin/env bash
# Runs one tailfit fit on a Slurm cluster: an array of tasks with one part each, and then their merge.
#
#   bash slurm.sh PARTS OUTPUT FILE... [FLAG...]
#   bash slurm.sh 100 maps.nc pr_day_*.nc --maxima year --family gev
#
# All nodes must see the current folder and the files. The parts and the logs go in the folder OUTPUT.parts.
# Slurm's own variables choose the resources, as in SBATCH_PARTITION=short SBATCH_TIMELIMIT=60.
#   TAILFIT  the tool, if it is not on the PATH
#   CORES    the cores of each task (1)
#   ONLY     the parts to run again after a failure, as in ONLY=7,31
set -euo pipefail

tool=${TAILFIT:-tailfit}
most_restarts=2

part() {
  local parts=$1 output=$2 status=0
  shift 2
  "$tool" fit "$@" --threads "${SLURM_CPUS_PER_TASK:-1}" --shard "$SLURM_ARRAY_TASK_ID/$parts" \
    --output "$output.parts/$SLURM_ARRAY_TASK_ID.${output##*.}" || status=$?

  # Slurm requeues a task whose node fails or is preempted. One whose process alone was killed must ask for that.
  if ((status == 137 && ${SLURM_RESTART_COUNT:-0} < most_restarts)); then
    scontrol requeue "${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID"
  fi
  return "$status"
}

merge() {
  local parts=$1 output=$2 files=() report=() index
  for ((index = 1; index <= parts; index++)); do
    files+=("$output.parts/$index.${output##*.}")
  done
  if [[ $output == *.nc ]]; then
    report=(--report "${output%.nc}.html")
  fi
  "$tool" merge "${files[@]}" --output "$output" ${report[@]+"${report[@]}"}
}

submit() {
  if (($# < 3)) || [[ ! $1 =~ ^[1-9][0-9]*$ || ! $2 =~ \.(nc|csv|json|jsonl)$ ]]; then
    echo "Usage: bash $0 PARTS OUTPUT FILE... [FLAG...], where OUTPUT ends in .nc, .csv, .json or .jsonl." >&2
    return 2
  fi

  local parts=$1 output=$2 array joining
  mkdir -p "$output.parts"
  array=$(sbatch --parsable --job-name=tailfit --array="${ONLY:-1-$parts}" --cpus-per-task="${CORES:-1}" --requeue \
    --output="$output.parts/%a.log" --open-mode=append "$0" --part "$@")
  joining=$(sbatch --parsable --job-name=tailfit-merge --dependency="afterok:${array%%;*}" --kill-on-invalid-dep=yes \
    --output="$output.parts/merge.log" "$0" --merge "$parts" "$output")
  echo "Submitted the parts as job ${array%%;*}, and their merge as job ${joining%%;*}."
}

case ${1:-} in
  --part) part "${@:2}" ;;
  --merge) merge "${@:2}" ;;
  *) submit "$@" ;;
esac
