#!/usr/bin/env bash
# Lints the script and the style of the page that `planish explain` writes, and tests it in Chromium and its graph in
# Graphviz.
set -euo pipefail

missing=()
command -v chromium >/dev/null || missing+=(chromium fonts-dejavu-core)
command -v dot >/dev/null || missing+=(graphviz)
command -v npm >/dev/null || missing+=(npm)
if [ "${#missing[@]}" -gt 0 ]; then
    as_root=()
    [ "$(id -u)" = 0 ] || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" apt-get install -qq -y --no-install-recommends "${missing[@]}"
fi

npm ci --no-audit --no-fund --ignore-scripts
npm run lint
npm test
