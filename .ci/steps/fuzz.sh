#!/usr/bin/env bash
# Formats and lints the fuzz targets, which are outside the workspace. It does not run them.
set -euo pipefail

cargo fmt --manifest-path dev/fuzz/Cargo.toml --check
cargo clippy --manifest-path dev/fuzz/Cargo.toml --target-dir target --no-default-features -- -D warnings
