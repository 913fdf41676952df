#!/usr/bin/env bash
# Trains a small MiMSI network on simulated pairs, and tabulates its calls by purity.
#
# Usage: accuracy.sh train FOLDER
#        accuracy.sh table FOLDER SEED PANELS PATIENTS_PER_PANEL DEPTH PURITY...
set -euo pipefail

ROOT=$(cd "$(dirname "$0")/../../.." && pwd)
# shellcheck source=bin/setup/all.sh
source "$ROOT/bin/setup/all.sh"
ensure_java
ensure_jars
folder=$2

pairs() {
  rm -rf "$1"
  "$JAVA_HOME/bin/java" -XX:+UseSerialGC -cp "$SLIPSTREAM_JARS/slipstream-simulate.jar" \
    "$ROOT/tests/benchmarks/mimsi/Pairs.java" "$@"
}

if [[ $1 == train ]]; then
  pairs "$folder/train" 7001 10 8 24 60 mixed
  pairs "$folder/test" 7101 3 8 50 60 mixed
  "$ROOT/bin/slipstream" mimsi-train --train-location "$folder/train/vectors" \
    --test-location "$folder/test/vectors" --coverage 20 --epochs 9 --name "$folder/small" --save
else
  pairs "$folder/table" "$3" "$4" "$5" 50 "${@:6}"
  "$ROOT/bin/slipstream" mimsi-evaluate --model "$folder/small.model" --min-loci 10 \
    --vector-location "$folder/table/vectors" |
    awk -F '\t' -v depth="$6" '
      NR > 1 { sub(/-.*/, "", $1); groups[$1]; calls[$1, $8]++ }
      END {
        for (group in groups)
          printf "%s×\t%s\tMSI %d\tindeterminate %d\tMSS %d\n", depth, group,
            calls[group, "MSI-H"], calls[group, "MSI-Ind"], calls[group, "MSS"]
      }' | sort -k 2,2n
fi
