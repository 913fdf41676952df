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

# race RUNS LABEL COMMAND [LABEL COMMAND]...: runs the commands, each a line of shell, in turns. Prints
# the whole processes' median wall time with its range, median CPU time, and largest resident memory.
race() {
  local runs=$1 entries=("${@:2}") run i
  rm -f race.*.times
  for ((run = 0; run < runs; run++)); do
    for ((i = 0; i < ${#entries[@]}; i += 2)); do
      command time -f '%e %U %S %M' -a -o "race.$i.times" bash -c "${entries[i + 1]}" >last.log 2>&1 ||
        { cat last.log >&2; exit 1; }
    done
  done
  for ((i = 0; i < ${#entries[@]}; i += 2)); do
    paste <(cut -d' ' -f1 "race.$i.times" | sort -n) <(awk '{print $2 + $3}' "race.$i.times" | sort -n) \
      <(cut -d' ' -f4 "race.$i.times" | sort -n) |
      awk -v label="${entries[i]}" '{wall[NR] = $1; cpu[NR] = $2; memory = $3} END {m = int((NR + 1) / 2)
        printf "%-40s %6.2f s (%.2f to %.2f), CPU %6.2f s, %4d MB\n", label, wall[m], wall[1], wall[NR], cpu[m], memory / 1024}'
  done
  echo "load $(cut -d' ' -f1 /proc/loadavg)"
}

# input WORK NAME: enters the folder of a simulated input, which is made once.
input() {
  [[ -f $1/$2/made ]] || { run_class "$1/classes" Inputs "$1" "$2" && touch "$1/$2/made"; }
  cd "$1/$2" || exit
}

slipstream() { "$SLIPSTREAM" "$@"; }
export SLIPSTREAM
export -f slipstream
