#!/usr/bin/env bash
# A warm server answers small goals quickly, and its memory does not grow with the number of requests.
set -euo pipefail

python3 dev/scripts/bench_serve.py target/release/planish
