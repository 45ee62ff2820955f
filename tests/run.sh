#!/bin/bash
# Builds sgcut and runs its tests. Arguments go to `meson test`; --no-suite slow is quicker.
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=.ci/packages.sh
source .ci/packages.sh
install_packages libcmocka-dev libgtest-dev libgmp-dev gfortran python3 cmake git xz-utils glpk-utils coinor-csdp coinor-clp
configure build "${unity[@]}" -Dtests=enabled -Dcommand=enabled -Dfortran=enabled
ninja -C build
meson test -C build --print-errorlogs "$@"
