#!/usr/bin/env bash
# Tests the page that `planish explain` writes in Chromium, and its graph in Graphviz.
set -euo pipefail

npm --prefix dev/page test
