# shellcheck shell=bash
# What the read benchmarks share. They expect built jars: run 'bin/slipstream setup' first.

HERE=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
SLIPSTREAM=$HERE/../../../bin/slipstream
JARS=${SLIPSTREAM_JARS:?set SLIPSTREAM_JARS to the folder that holds slipstream-simulate.jar}

# run_class CLASSES CLASS ARGUMENTS: compiles one of the programs here, once, and runs it.
run_class() {
  local classes=$1 class=$2
  shift 2
  if [[ ! $classes/$class.class -nt $HERE/$class.java ]]; then
    javac -encoding UTF-8 -cp "$JARS/slipstream-simulate.jar" -d "$classes" "$HERE/$class.java"
  fi
  java -XX:+UseSerialGC -Dfile.encoding=UTF-8 -cp "$classes:$JARS/slipstream-simulate.jar" "$class" "$@"
}

# seconds LABEL RUNS COMMAND: prints the median time of the whole process.
seconds() {
  local label=$1 runs=$2 start
  shift 2
  for ((run = 0; run < runs; run++)); do
    start=$(date +%s%N)
    "$@" >/dev/null 2>last.log || { cat last.log >&2; exit 1; }
    echo $(($(date +%s%N) - start))
  done | sort -n | awk -v label="$label" '{t[NR] = $1} END {printf "%-44s %6.2f s\n", label, t[int((NR + 1) / 2)] / 1e9}'
}

slipstream() { "$SLIPSTREAM" "$@"; }
