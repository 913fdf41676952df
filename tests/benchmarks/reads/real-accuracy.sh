#!/usr/bin/env bash
# Prints every caller's calls on real repeat lengths.
# Usage: real-accuracy.sh WORK_FOLDER LENGTHS_FOLDER MSISENSOR_PRO_BASELINE
set -euo pipefail
# shellcheck source=tests/benchmarks/reads/common.sh
source "$(dirname "$0")/common.sh"

javac -encoding UTF-8 -cp "$JARS/slipstream-simulate.jar" -d "$1/classes" "$HERE"/Real*.java
run_class "$1/classes" RealAccuracy "$2" "$3" 20
