#!/bin/sh
# Makes bipenum_VERSION.tar.gz in the current folder. It holds the crates, so it installs offline.
set -eu

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp -RL "$(dirname "$0")/.." "$work/bipenum"
(
    cd "$work/bipenum/src/rust"
    sh ../../tools/manifest.sh
    cargo vendor --quiet vendor >/dev/null
    # Packed, or R would drop and rewrite files of which cargo knows the checksums.
    tar -czf vendor.tar.gz vendor
)
R CMD build "$work/bipenum"
