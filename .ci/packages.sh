#!/bin/bash
# Sourced by the set-up scripts. Installs whichever Debian packages are missing.

# The library and the command need these.
build_packages=(g++ meson ninja-build pkg-config libopenblas-dev liblapacke-dev libglpk-dev
  libsuitesparse-dev libnlopt-dev libboost-dev libfmt-dev zlib1g-dev libcli11-dev nlohmann-json3-dev)

# The scripts compile many files as one, which takes a fraction of the time. So no two files of one
# target may give the same name to different things.
# shellcheck disable=SC2034 # the scripts that source this use it
unity=(-Dunity=on -Dunity_size=20)

install_packages() {
  local missing=() package sudo=()
  if ! command -v dpkg-query > /dev/null; then
    echo "This is not Debian or Ubuntu; the equivalents of these are needed: ${build_packages[*]} $*" >&2
    return
  fi
  for package in "${build_packages[@]}" "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2> /dev/null) == installed ]] || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  ((EUID == 0)) || sudo=(sudo)
  echo "Installing ${missing[*]}" >&2
  "${sudo[@]}" apt-get update -qq >&2
  "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# configure FOLDER OPTION...: sets a build folder up, or brings its options up to date. With
# WERROR=true, warnings are errors.
configure() {
  local folder=$1
  shift
  set -- "$@" -Dwerror="${WERROR:-false}"
  if [[ -f $folder/build.ninja ]]; then
    meson setup --reconfigure "$@" "$folder" > /dev/null
  else
    meson setup "$@" "$folder" > /dev/null || { tail -n 5 "$folder/meson-logs/meson-log.txt" >&2; return 1; }
  fi
}
