# shellcheck shell=bash
# Picks the JDK.

OLDEST_JAVA=17
NEWEST_JAVA_FOR_NEXTFLOW=24
JAVA_ADVICE="Install one, for example: conda install -c conda-forge openjdk=21"

# Sets JAVA_MAJOR from a Java home's release file, which is quicker than starting Java.
read_java_major() {
  local key value
  JAVA_MAJOR=0
  [[ -x $1/bin/java && -r $1/release ]] || return 0
  while IFS='=' read -r key value; do
    if [[ $key == JAVA_VERSION && $value =~ [0-9]+ ]]; then JAVA_MAJOR=${BASH_REMATCH[0]}; fi
  done <"$1/release"
}

# Prefers a JDK that Nextflow runs on; the other commands also run on newer ones and on a JRE.
ensure_java() {
  local home on_path='' best='' best_rank=0 rank
  if has java; then
    on_path=$(readlink -f "$(command -v java)" 2>/dev/null) || true
  fi
  for home in "${JAVA_HOME:-}" "${on_path%/bin/java}" /usr/lib/jvm/* \
    /Library/Java/JavaVirtualMachines/*/Contents/Home "${HOME:-}"/.sdkman/candidates/java/*; do
    read_java_major "$home"
    ((JAVA_MAJOR >= OLDEST_JAVA)) || continue
    rank=1
    [[ ! -x $home/bin/javac ]] || rank=2
    ((JAVA_MAJOR > NEWEST_JAVA_FOR_NEXTFLOW)) || rank=$((rank + 2))
    if ((rank > best_rank)); then best=$home best_rank=$rank; fi
    ((rank < 4)) || break
  done
  [[ -n $best ]] || die "Slipstream needs a JDK from $OLDEST_JAVA to $NEWEST_JAVA_FOR_NEXTFLOW. $JAVA_ADVICE"
  read_java_major "$best"
  export JAVA_HOME=$best
  # Java decodes file names by the locale, and cannot open Müller.bam under the C locale.
  if [[ $OSTYPE == linux* && ! ${LC_ALL:-${LC_CTYPE:-${LANG:-}}} =~ [Uu][Tt][Ff]-?8 ]]; then
    export LC_ALL=C.UTF-8
  fi
}
