# shellcheck shell=bash
# Sourced by a local task's wrapper as: claim-gpu.sh LOCK_FOLDER GPU,GPU...
# Nextflow's local executor assigns no GPUs, so the task waits for a free one and holds it to its end.

claim_gpu() {
  local gpu
  mkdir -p "$1"
  while true; do
    for gpu in ${2//,/ }; do
      exec 8>>"$1/${gpu//\//-}"
      # Where there are no locks, flock fails with another status than 1, and the GPU is shared.
      if flock -n 8 2>/dev/null || (($? != 1)); then
        export CUDA_VISIBLE_DEVICES=$gpu
        return
      fi
    done
    sleep 1
  done
}

claim_gpu "$@"
