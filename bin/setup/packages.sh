# shellcheck shell=bash
# Takes files out of Debian packages and Python wheels, which needs no root.

# unpack_debian FOLDER SCRATCH PACKAGE: the package, and those of its dependencies that are absent.
unpack_debian() {
  local folder=$1 scratch=$2/apt package=$3 archive
  has apt-get && has dpkg-deb || return 1
  mkdir -p "$scratch/lists/partial" "$scratch/cache/archives/partial" || return 1
  local options=(-qq -o "Dir::State::Lists=$scratch/lists" -o "Dir::Cache=$scratch/cache"
    -o Debug::NoLocking=true -o "APT::Sandbox::User=$(id -un)")
  local needed
  apt-get "${options[@]}" update >"$scratch/log" 2>&1 || return 1
  needed=$(apt-get "${options[@]}" --simulate --reinstall --no-install-recommends install "$package" 2>/dev/null |
    awk '$1 == "Inst" && $2 !~ /jre|jdk/ { print $2 }') || return 1
  # shellcheck disable=SC2086 # one word per package
  (cd "$scratch" && apt-get "${options[@]}" download $needed >>log 2>&1) || return 1
  for archive in "$scratch"/*.deb; do
    dpkg-deb --extract "$archive" "$folder" || return 1
  done
}

# fetch_wheel REQUIREMENT FOLDER: unpacks a wheel for its native files; nothing in it is run.
fetch_wheel() {
  local pip
  if has pip3; then pip=pip3; elif has pip; then pip=pip; else return 1; fi
  "$pip" download --quiet --no-deps --only-binary=:all: --disable-pip-version-check --no-cache-dir \
    --dest "$2" "$1" >"$2/pip.log" 2>&1 && unpack_zip "$2"/*.whl "$2"
}
