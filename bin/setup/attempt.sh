# shellcheck shell=bash
# How pipeline tasks run a command: a sample's failure becomes a line in outcomes.tsv, not a failed task.

# failure_message LOG STATUS; the unit separator stands for a line break.
failure_message() {
  local message
  message=$(sed -n '/^error: /,$p' "$1" | sed '1s/^error: //; s/^ *//' | head -n 202)
  if [[ -z $message ]]; then
    message="crashed with exit status $2: $(tail -n 1 "$1")"
  fi
  printf '%s' "${message//$'\n'/$'\x1f'}"
}

# attempt ID STEP HEAP_MB COMMAND ARGUMENTS
attempt() {
  local id=$1 step=$2 heap=$3 log=.attempt.log status=0 state=ok message
  shift 3
  ((heap == 0)) || export SLIPSTREAM_JAVA_OPTS="-Xmx${heap}m ${SLIPSTREAM_JAVA_OPTS:-}"
  { "$ROOT/bin/slipstream" "$@" 2>&1 >&3 | tee "$log" >&2; } 3>&1 || status=$?
  case $status in
    0) message=$(sed -n 's/^warning: //p' "$log" | head -n 5 | paste -s -d ' ' -) ;;
    # Killed or out of memory: Nextflow tries again with more.
    129 | 130 | 137 | 138 | 140 | 143) exit "$status" ;;
    *) state=failed message=$(failure_message "$log" "$status") ;;
  esac
  # Cohort commands write the outcome of each input themselves.
  [[ $state == failed || $id != - || ! -e outcomes.tsv ]] || return 0
  message=${message//"$PWD/"/}
  message=${message//"inputs/$id/"/}
  printf '%s\t%s\t%s\t%s\n' "$id" "$step" "$state" "${message//$'\t'/ }" >>outcomes.tsv
}
