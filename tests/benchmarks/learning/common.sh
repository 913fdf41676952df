# shellcheck shell=bash
# Shared by the learning benchmarks.
set -euo pipefail
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
root=$(cd "$here/../../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

slipstream() { "$root/bin/slipstream" "$@"; }

# metric FOLDER NAME
metric() { awk -F, -v name="$2" '$1 == name { print $2 }' "$1/metrics.csv"; }

# simulate_bags FOLDER BAGS TILES FEATURES SPREAD [hdf5]
simulate_bags() {
  slipstream train --version >/dev/null
  java --add-opens=java.base/java.nio=ALL-UNNAMED \
    -cp "${SLIPSTREAM_JARS:-$root/java-tasks/target/jars}/slipstream-core.jar" "$here/SimulatedBags.java" "$@"
}

# seconds COMMAND: its wall time. Its output is shown only if it fails.
seconds() {
  local start=$EPOCHREALTIME
  "$@" >"$scratch/log" 2>&1 || { cat "$scratch/log" >&2 && return 1; }
  awk -v start="$start" -v end="$EPOCHREALTIME" 'BEGIN { printf "%.2f\n", end - start }'
}
