# shellcheck shell=bash
# How pipeline tasks run a command: a sample's failure becomes a line in outcomes.tsv, not a failed task.
# The command writes those lines itself (Task.java), unless it crashes.

# The first of the ids that has no outcome.
first_unfinished() {
  local id _ finished=' '
  while IFS=$'\t' read -r id _; do finished+="$id "; done <outcomes.tsv
  for id in "$@"; do
    if [[ $finished != *" $id "* ]]; then
      echo "$id"
      return
    fi
  done
}

# has_failed ID_PATTERN
has_failed() {
  grep -q "^$1"$'\t'"$SLIPSTREAM_STEP"$'\tfailed' outcomes.tsv
}

# attempt ID STEP HEAP_MB COMMAND ARGUMENTS [::: ID ARGUMENTS]...
attempt() {
  export SLIPSTREAM_INPUT=$1 SLIPSTREAM_STEP=$2
  local ids=("$1") heap=$3 log=.attempt.log status word previous='' culprit cause
  shift 3
  for word in "$@"; do
    if [[ $previous == ::: ]]; then ids+=("$word"); fi
    previous=$word
  done
  : >>outcomes.tsv
  # A step may be several commands, each needing the one before.
  if has_failed "${ids[0]//./\\.}"; then return; fi
  ((heap == 0)) || export SLIPSTREAM_JAVA_OPTS="-Xmx${heap}m ${SLIPSTREAM_JAVA_OPTS:-}"
  while true; do
    status=0
    { "$ROOT/bin/slipstream" "$@" 2>&1 >&3 | tee "$log" >&2; } 3>&1 || status=$?
    case $status in
      0) return ;;
      # Killed or out of memory: Nextflow tries again with more. In the end one input is given up.
      137)
        [[ ${SLIPSTREAM_LAST_TRY:-} == true ]] || exit "$status"
        cause="ran out of memory on the last try; raise the process's memory"
        ;;
      129 | 130 | 138 | 140 | 143) exit "$status" ;;
      *) cause="crashed with exit status $status: $(tail -n 1 "$log" | tr '\t' ' ')" ;;
    esac
    culprit=$(first_unfinished "${ids[@]}")
    if [[ -z $culprit ]] && has_failed '.*'; then return; fi
    printf '%s\t%s\tfailed\t%s\n' "${culprit:-${ids[${#ids[@]} - 1]}}" "$SLIPSTREAM_STEP" "$cause" >>outcomes.tsv
    [[ -n $(first_unfinished "${ids[@]}") ]] || return 0
  done
}
