#!/usr/bin/env bash
# E's proofs of a sample of the corpus decode to checked proofs, from both dialects of the encoding.
set -euo pipefail

python3 dev/scripts/decode.py ../shared/corpus/used --every 10
python3 dev/scripts/decode.py ../shared/corpus/used --every 27 --format fof
