#!/usr/bin/env bash
# Every proof of a problem in `used` gives a certificate that `planish check` accepts.
set -euo pipefail

problems=../shared/corpus/used
[ -d "$problems" ] || { echo "the corpus is missing from $problems" >&2; exit 1; }
python3 dev/scripts/certify.py "$problems"/*.p
