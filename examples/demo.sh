#!/bin/bash
# Builds sgcut, and shows a certified bound, its LP, and a proved optimum: examples/demo.sh [FILE [OPTION...]].
# Without a file it solves a random BoxQP of 100 variables.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
# shellcheck source=.ci/packages.sh
source "$root/.ci/packages.sh"
# shellcheck disable=SC2119 # the demo needs no packages beyond those of the build
install_packages
(cd "$root" && { [[ -f build/build.ninja ]] || configure build "${unity[@]}"; } && ninja -C build src/cli/sgcut >&2)
sgcut=$root/build/src/cli/sgcut

if (($# == 0)); then
  "$sgcut" generate boxqp --size 100 --density 0.5 --output "$root/build/demo.in"
  set -- "$root/build/demo.in"
fi
echo "== A certified bound, and an LP that is as strong"
"$sgcut" solve "$@" --solve-lp --write-lp "$root/build/demo.lp"
echo "== The maximum cut of a random graph, and its proof checked again"
"$sgcut" generate maxcut --size 70 --density 0.8 --output "$root/build/demo.mc"
"$sgcut" solve "$root/build/demo.mc" --global --write-certificate "$root/build/demo.proof"
"$sgcut" verify "$root/build/demo.mc" "$root/build/demo.proof"
echo "== The same proof, checked in exact arithmetic by one Python file"
"$sgcut-check" "$root/build/demo.proof"
echo "The LP is in $root/build/demo.lp, and the command is $sgcut."
