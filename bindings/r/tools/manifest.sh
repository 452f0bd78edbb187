#!/bin/sh
# Writes the manifest of the library alone into the current folder, src/rust. Without the crates
# that tests and the header need there is far less to fetch. Cargo keeps the locked versions.
set -eu

awk '/^\[/ { keep = /^\[(package|lib|features|dependencies|profile\.release)[].]/ } keep' \
    Cargo.toml.in >Cargo.toml
echo '[workspace]' >>Cargo.toml
cp Cargo.lock.in Cargo.lock
