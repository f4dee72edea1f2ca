#!/usr/bin/env bash
# The HOL Light tactic: no compiler warning, its tests, and the benchmark's floor on every second recorded call of MESON.
set -euo pipefail

# HOL Light fails to load without the second package.
packages=(hol-light libnum-ocaml-dev)
if ! dpkg --status "${packages[@]}" >/dev/null 2>&1; then
    as_root=()
    [ "$(id -u)" = 0 ] || as_root=(sudo)
    "${as_root[@]}" apt-get update --quiet
    "${as_root[@]}" apt-get install --quiet --yes --no-install-recommends "${packages[@]}"
fi

PLANISH="$PWD/target/release/planish" bash frontends/hol-light/tests/run.sh
