# shellcheck shell=bash
# Starts one command of a task jar.

# run_and_archive ARCHIVE JAVA_ARGUMENTS: a command's first success leaves a class-data archive,
# which about halves the start-up time of later runs.
run_and_archive() {
  local archive=$1 pending=$1.$$.$RANDOM status=0 child
  shift
  "$JAVA_HOME/bin/java" "-XX:ArchiveClassesAtExit=$pending" "$@" <&0 &
  child=$!
  trap 'kill "$child" 2>/dev/null; wait "$child"' INT TERM
  wait "$child" || status=$?
  if ((status == 0)) && [[ -f $pending ]]; then mv -f "$pending" "$archive"; else rm -f "$pending"; fi
  exit "$status"
}

# run_command MODULE COMMAND ARGUMENTS
run_command() {
  local module=$1 command=$2 asks_for_help=false
  shift
  if [[ " $* " =~ \ (-h|--help|-V|--version)\  ]]; then asks_for_help=true; fi
  ensure_java
  ensure_jars
  if ! $asks_for_help; then
    case $module in slide | embed | report) ensure_openslide ;; esac
    case $module in embed | learn) ensure_libtorch ;; esac
  fi
  export OPT_OUT_TRACKING=true

  local jar=$SLIPSTREAM_JARS/slipstream-$module.jar extra
  local options=(-Djava.awt.headless=true -Dfile.encoding=UTF-8 -XX:-UsePerfData -Xshare:auto -Xlog:disable)
  # JNA would unpack into the home folder, which a container's user may not have.
  if [[ -w $SLIPSTREAM_CACHE ]]; then
    options+=("-Djna.tmpdir=$SLIPSTREAM_CACHE/jna")
  else
    options+=("-Djna.tmpdir=${TMPDIR:-/tmp}")
  fi
  if [[ -f $ROOT/java-tasks/$module/jvm.options ]]; then
    options+=("@$ROOT/java-tasks/$module/jvm.options")
  else
    options+=(-XX:+UseSerialGC -XX:MaxRAMPercentage=60)
  fi
  read -r -a extra <<<"${SLIPSTREAM_JAVA_OPTS:-}"
  options+=(${extra[@]+"${extra[@]}"} -jar "$jar" "$@")

  # Java reads a colon in this path as a separator.
  local archive=$SLIPSTREAM_JARS/$command.java$JAVA_MAJOR.jsa
  if [[ $archive == *:* ]]; then
    :
  elif [[ $archive -nt $jar ]]; then
    options=("-XX:SharedArchiveFile=$archive" "${options[@]}")
  elif ! $asks_for_help && [[ -w $SLIPSTREAM_JARS && -f $JAVA_HOME/lib/server/classes.jsa ]]; then
    run_and_archive "$archive" "${options[@]}"
  fi
  exec "$JAVA_HOME/bin/java" "${options[@]}"
}
