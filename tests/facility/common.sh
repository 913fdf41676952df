# shellcheck shell=bash
# Shared by the checks in this folder, which are too slow or too demanding for tests/run.

# shellcheck disable=SC2034 # The checks use it.
SLIPSTREAM=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)/bin/slipstream
export NXF_ANSI_LOG=false HF_HUB_OFFLINE=1

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# enter_scratch FOLDER: the check's own new folder becomes the current one.
enter_scratch() {
  [[ -n ${1:-} && ! -e $1 ]] || fail "usage: $0 NEW_FOLDER"
  mkdir -p "$1" && cd "$1" || exit 1
}

# require_truth RESULTS TRUTH_CSV
require_truth() {
  diff <(tail -n +2 "$1/calls.csv" | cut -d, -f1,3 | sort) <(tail -n +2 "$2" | cut -d, -f1,2 | sort) ||
    fail "sequencing calls differ from the truth"
}
