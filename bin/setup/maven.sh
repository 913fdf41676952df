# shellcheck shell=bash
# Finds or installs Maven, and runs it with its repository in the cache.

ensure_maven() {
  MAVEN=mvn
  has mvn || die "Maven is missing. Install it: sudo apt-get install maven"
}

# maven ARGUMENTS
maven() {
  ensure_maven
  "$MAVEN" --batch-mode --no-transfer-progress -Dstyle.color=never \
    "-Dmaven.repo.local=${SLIPSTREAM_MAVEN_REPOSITORY:-$SLIPSTREAM_CACHE/maven-repository}" "$@"
}

# maven_or_die WHAT LOG ARGUMENTS: shows each module as it starts, and the errors if it fails.
maven_or_die() {
  local what=$1 log=$2 line
  shift 2
  ensure_maven
  if ! maven "$@" 2>&1 | tee "$log" | while read -r line; do
    if [[ $line =~ Building\ (slipstream-[a-z-]+).*(\[[0-9/]+\]) ]]; then
      say "  ${BASH_REMATCH[2]} ${BASH_REMATCH[1]}"
    fi
  done; then
    grep -F '[ERROR]' "$log" | head -n 15 >&2 || tail -n 15 "$log" >&2
    die "Maven could not get $what. Once it can reach its repository (proxies and mirrors go in ~/.m2/settings.xml), run: slipstream setup"
  fi
}

# maven_fetch GROUP:ARTIFACT:VERSION:jar:CLASSIFIER FOLDER
maven_fetch() {
  (cd "$2" && maven_or_die "$1" "$2/maven.log" \
    org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy "-Dartifact=$1" "-DoutputDirectory=$2")
}
