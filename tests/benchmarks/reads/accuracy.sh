#!/usr/bin/env bash
# Prints every caller's sensitivity and specificity on simulated cohorts.
# Usage: accuracy.sh WORK_FOLDER. The default caller's settings were chosen on seeds from 9000 up.
set -euo pipefail
# shellcheck source=tests/benchmarks/reads/common.sh
source "$(dirname "$0")/common.sh"

for noise in false true; do
  echo "Real noise: $noise"
  REAL_NOISE=$noise run_class "$1/classes" Accuracy histograms 1 8 25 30,60,100,200,500 10,40
done
echo
run_class "$1/classes" Accuracy bam 101 8 25 200 10
