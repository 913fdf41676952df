# shellcheck shell=bash
# Finds or installs Maven, and runs it with its repository in the cache.

DEPENDENCY_PLUGIN=org.apache.maven.plugins:maven-dependency-plugin:3.8.1
MAVEN_VERSION=3.9.9
MAVEN_SHA512=a555254d6b53d267965a3404ecb14e53c3827c09c3b94b5678835887ab404556bfaf78dcfe03ba76fa2508649dca8531c74bca4d5846513522404d48e8c4ac8b
MAVEN_ARCHIVE=${SLIPSTREAM_MAVEN_ARCHIVE:-https://archive.apache.org/dist/maven/maven-3/$MAVEN_VERSION/binaries/apache-maven-$MAVEN_VERSION-bin.tar.gz}

# Debian spreads Maven over /etc and /usr and ties it together with links; this gathers a home.
unpack_debian_maven() {
  local home=$1 tree=$2/tree link target
  unpack_debian "$tree" "$2" maven || return 1
  mkdir -p "$home/conf" "$home/bin" "$home/boot" "$home/lib" || return 1
  cp -R "$tree/etc/maven/." "$home/conf/" || return 1
  # Libraries that the machine already had were not unpacked.
  for link in "$tree"/usr/share/maven/{bin,boot,lib}/* /usr/share/maven/{boot,lib}/*; do
    target=$(realpath -m "$link")
    target=${target#"$(realpath "$tree")"}
    [[ ! -f $tree$target ]] || target=$tree$target
    [[ ! -f $target ]] || cp "$target" "$home/${link#*/usr/share/maven/}" || return 1
  done
  "$home/bin/mvn" --version >/dev/null 2>&1
}

download_apache_maven() {
  local home=$1 archive=$2/maven.tar.gz
  if has curl; then
    curl --fail --location --progress-bar --output "$archive" "$MAVEN_ARCHIVE" || return 1
  else
    has wget && wget --output-document "$archive" "$MAVEN_ARCHIVE" || return 1
  fi
  [[ $(checksum 512 <"$archive") == "$MAVEN_SHA512"* ]] || die "$MAVEN_ARCHIVE has the wrong checksum"
  tar -C "$home" --strip-components=1 -xzf "$archive"
}

install_maven() {
  say "Fetching Maven"
  if [[ -z ${SLIPSTREAM_MAVEN_ARCHIVE:-} ]] && unpack_debian_maven "$1" "$2"; then return; fi
  rm -rf "${1:?}"/*
  download_apache_maven "$1" "$2" ||
    die "Maven could not be fetched. Install it: $(install_advice maven maven)"
}

ensure_maven() {
  MAVEN=mvn
  if ! has mvn; then
    install_once maven install_maven || exit 1
    MAVEN=$SLIPSTREAM_CACHE/maven/bin/mvn
  fi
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
    grep -m 15 -F '[ERROR]' "$log" >&2 || tail -n 15 "$log" >&2
    die "Maven could not get $what. Once it can reach its repository (proxies and mirrors go in ~/.m2/settings.xml), run: slipstream setup"
  fi
}

# maven_fetch GROUP:ARTIFACT:VERSION:jar:CLASSIFIER FOLDER
maven_fetch() {
  (cd "$2" && maven_or_die "$1" "$2/maven.log" "$DEPENDENCY_PLUGIN:copy" "-Dartifact=$1" "-DoutputDirectory=$2")
}
