# shellcheck shell=bash
# Builds the task jars into the cache, once for each state of the source.

# Paths under java-tasks of everything that goes into the jars, each followed by a NUL.
list_jar_sources() {
  find . \( -name target -o -path '*/src/test' \) -prune -o \
    -type f \( -name pom.xml -o -path '*/src/*' -o -path './.mvn/*' \) -print0 | LC_ALL=C sort -z
}

build_jars() {
  local jars=$1 scratch=$2
  [[ -x $JAVA_HOME/bin/javac ]] || die "$JAVA_HOME is a Java runtime, but building needs a JDK. $JAVA_ADVICE"
  say "Building the task jars (a few minutes, once)"
  # The build runs on a copy, so that the installed project may be read-only.
  (cd "$ROOT/java-tasks" && list_jar_sources | tar --null -T - -cf -) | tar -C "$scratch" -xf - || return 1
  chmod -R u+w "$scratch"
  (cd "$scratch" && maven_or_die "the task jars built" "$scratch/maven.log" \
    -DskipTests "-Dslipstream.jars=$jars" --threads 2 package)
}

# Where the jars are, or will be: the user's, a release archive's, or those built from this source.
jars_folder() {
  local digest
  if [[ -n ${SLIPSTREAM_JARS:-} ]]; then
    echo "$SLIPSTREAM_JARS"
  elif [[ -d $ROOT/jars ]]; then
    echo "$ROOT/jars"
  else
    digest=$(cd "$ROOT/java-tasks" && list_jar_sources |
      if has sha256sum; then xargs -0 sha256sum; else xargs -0 shasum -a 256; fi | checksum 256)
    echo "$SLIPSTREAM_CACHE/jars/${digest:0:16}"
  fi
}

ensure_jars() {
  if [[ -z ${SLIPSTREAM_JARS:-} ]]; then
    SLIPSTREAM_JARS=$(jars_folder)
    [[ -d $SLIPSTREAM_JARS ]] || install_once "jars/${SLIPSTREAM_JARS##*/}" build_jars || exit 1
  fi
  export SLIPSTREAM_JARS
}
