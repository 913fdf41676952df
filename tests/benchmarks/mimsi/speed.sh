#!/usr/bin/env bash
# Times read vectors, or evaluation, beside MiMSI: whole processes on the same input and cores.
#
# Usage: speed.sh MIMSI_CHECKOUT vectors TUMOR_BAM NORMAL_BAM LOCI
#        speed.sh MIMSI_CHECKOUT evaluate MODEL VECTOR_FOLDER     (a mean-pooling model of coverage 100)
# PYTHON names an interpreter that has MiMSI's requirements.
set -euo pipefail

here=$(cd "$(dirname "$0")" && pwd)
slipstream=$here/../../../bin/slipstream
peer=("${PYTHON:-python3}" "$here/peer.py" "$1")
cores=$(getconf _NPROCESSORS_ONLN)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# timed NAME WARM_UPS RUNS COMMAND...
timed() {
  hyperfine --shell bash --style basic --command-name "$1" --warmup "$2" --runs "$3" \
    --prepare "rm -rf $(printf '%q' "$work/out")" "$(printf '%q ' "${@:4}")"
}

if [[ $2 == vectors ]]; then
  ours=("$slipstream" mimsi-vectors --tumor-bam "$3" --normal-bam "$4" --loci "$5" --save-location "$work/out")
  timed 'Slipstream, compact' 1 2 "${ours[@]}" --compact
  timed Slipstream 0 2 "${ours[@]}"
  timed MiMSI 0 1 "${peer[@]}" vectors "$3" "$4" "$5" "$work/out" 100 "$cores"
else
  timed Slipstream 0 2 "$slipstream" mimsi-evaluate --model "$3" --vector-location "$4"
  timed MiMSI 0 1 "${peer[@]}" evaluate "$3" "$4" 100 "$cores"
fi
