# shellcheck shell=bash
# Starts one command of a task jar.

# run_and_archive ARGUMENTS, with run_command's options, jar and archive: a first success leaves a
# class-data archive, which shortens later starts. It is made from a list of the classes, since one
# dumped at exit stops Java 17 from ever compiling the methods then in its queue (JDK-8306460).
run_and_archive() {
  local java=("$JAVA_HOME/bin/java" "${options[@]}") pending=$archive.$$.$RANDOM status=0 child
  "${java[@]}" "-XX:DumpLoadedClassList=$pending.list" -jar "$jar" "$@" <&0 &
  child=$!
  trap 'kill "$child" 2>/dev/null; wait "$child"' INT TERM
  wait "$child" || status=$?
  trap - INT TERM
  if ((status == 0)) && "${java[@]}" -Xshare:dump "-XX:SharedClassListFile=$pending.list" \
    "-XX:SharedArchiveFile=$pending" -cp "$jar" &>/dev/null; then
    mv -f "$pending" "$archive"
  fi
  rm -f "$pending" "$pending.list"
  exit "$status"
}

# ensure_native_libraries MODULE:COMMAND
ensure_native_libraries() {
  case $1 in
    # These need neither, and a head node runs the first two even where tasks run in an image.
    embed:download-model-weights | learn:describe-model | learn:join-clinical) ;;
    embed:*)
      ensure_openslide
      ensure_libtorch
      ;;
    slide:* | report:*) ensure_openslide ;;
    learn:* | mimsi:mimsi | mimsi:mimsi-evaluate | mimsi:mimsi-train) ensure_libtorch ;;
  esac
}

# is_brief COMMAND ARGUMENTS: one slide's mask and grid are done before Java's optimising compiler
# pays for itself. A batch, or any other flag, may mean far more work.
is_brief() {
  local word plain='slide|output|outdir|mpp|mask|segmenter|spacing|size|tile-size|overlap|min-tissue|max-tiles|seed|threads'
  [[ $1 == segment || $1 == tile ]] || return 1
  for word in "$@"; do
    [[ $word != ::: && ($word != --* || $word =~ ^--($plain)(=|$)) ]] || return 1
  done
}

# run_command MODULE COMMAND ARGUMENTS
run_command() {
  local module=$1 command=$2 asks_for_help=false
  shift
  if [[ " $* " =~ \ (-h|--help|-V|--version)\  ]]; then asks_for_help=true; fi
  ensure_java
  ensure_jars
  $asks_for_help || ensure_native_libraries "$module:$command"
  export OPT_OUT_TRACKING=true

  local jar=$SLIPSTREAM_JARS/slipstream-$module.jar extra
  local options=(-Djava.awt.headless=true -Dfile.encoding=UTF-8 -XX:-UsePerfData -Xlog:disable)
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
  if is_brief "$@"; then options+=(-XX:TieredStopAtLevel=1); fi
  read -r -a extra <<<"${SLIPSTREAM_JAVA_OPTS:-}"
  options+=(${extra[@]+"${extra[@]}"})

  # Java reads a colon in this path as a separator.
  local archive=$SLIPSTREAM_JARS/$command.java$JAVA_MAJOR.jsa
  if [[ $archive == *:* ]]; then
    :
  elif [[ $archive -nt $jar ]]; then
    options=("-XX:SharedArchiveFile=$archive" "${options[@]}")
  elif ! $asks_for_help && [[ -w $SLIPSTREAM_JARS && ${SLIPSTREAM_CLASS_ARCHIVES:-} != false ]]; then
    run_and_archive "$@"
  fi
  exec "$JAVA_HOME/bin/java" "${options[@]}" -jar "$jar" "$@"
}
