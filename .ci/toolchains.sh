#!/usr/bin/env bash
# Builds and runs the igraph and Boost Graph examples against the installation.
set -euo pipefail
source .ci/lib.sh
source .ci/prefix.sh
need_packages libigraph-dev libboost-graph-dev python3-venv
need_python networkx

out=build/toolchains
mkdir -p $out
read -ra igraph < <(pkg-config --cflags --libs igraph)
compile cc -std=c99 -O2 examples/igraph/heaviest.c "${igraph[@]}" -o $out/heaviest
compile c++ -std=c++17 examples/boost/largest.cpp -o $out/largest

PATH=$PWD/$out:$PATH timeout 120 python tests/consumers/test_toolchains.py
