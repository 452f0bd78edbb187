#!/usr/bin/env bash
# Builds and runs a consumer outside the checkout in each way that docs/install.md offers.
# It leaves an installation in build/prefix.
set -euo pipefail
rm -rf build/prefix
source .ci/lib.sh
source .ci/prefix.sh
need_packages git binutils
unset LD_LIBRARY_PATH

root=$PWD
prefix=$root/build/prefix
release=${CARGO_TARGET_DIR:-$root/target}/release
version=$(cargo pkgid | sed 's/.*[#@]//')
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp -r tests/consumers/. "$work"

# The working tree, committed or not, as a repository to fetch from.
mkdir "$work/repository"
git ls-files -z --cached --others --exclude-standard |
    tar -c --null --ignore-failed-read -T - | tar -x -C "$work/repository"
cd "$work"
git -C repository init -q -b main
git -C repository add -A
git -C repository -c user.name=ci -c user.email=ci@localhost commit -qm snapshot
url=file://$work/repository

bipenum_needed() { readelf -d "$1" | sed -n 's/.*NEEDED.*\[\(libbipenum.*\)\]/\1/p'; }

# check_apps FOLDER READERS: its app is linked to the shared library, and its app_static is not.
check_apps() {
    expect "$1, shared" "$version 9340, $2" "$("$1/app")"
    expect "$1, the SONAME" libbipenum.so.0 "$(bipenum_needed "$1/app")"
    expect "$1, static" "$version 9340, $2" "$("$1/app_static")"
    expect "$1, no shared library" '' "$(bipenum_needed "$1/app_static")"
}

# shellcheck disable=SC2046 # pkg-config's words are to be split.
with_pkg_config() {
    mkdir "$1"
    libdir=$(pkg-config --variable=libdir bipenum)
    cc app.c $(pkg-config --cflags --libs bipenum) -o "$1/app"
    cc app.c "$libdir/libbipenum.a" -Wl,--as-needed,--gc-sections \
        $(pkg-config --static --cflags --libs bipenum) -o "$1/app_static"
    check_apps "$1" readers
}

with_find_package() {
    cmake -S find-package -B "$1" -DCMAKE_PREFIX_PATH="$2" \
        -DCMAKE_C_FLAGS='-Wall -Wextra -Werror' >/dev/null
    cmake --build "$1" >/dev/null
    expect "$1, the package" "$2/lib/cmake/bipenum" \
        "$(sed -n 's/^bipenum_DIR.*=//p' "$1/CMakeCache.txt")"
    check_apps "$1" readers
}

echo '== The installation'
expect 'the installed files' "bin/bipenum
include/bipenum.h
include/bipenum.hpp
lib/cmake/bipenum/bipenum-config-version.cmake
lib/cmake/bipenum/bipenum-config.cmake
lib/cmake/bipenum/bipenum-targets.cmake
lib/libbipenum.a
lib/libbipenum.so
lib/libbipenum.so.0
lib/libbipenum.so.$version
lib/pkgconfig/bipenum.pc
share/doc/bipenum/LICENSE-APACHE
share/doc/bipenum/LICENSE-MIT
share/doc/bipenum/THIRD-PARTY.txt" "$(find "$prefix" ! -type d -printf '%P\n' | LC_ALL=C sort)"
expect "pkg-config's version" "$version" "$(pkg-config --modversion bipenum)"
with_pkg_config pkg-config
with_find_package found "$prefix"

karate=$root/examples/karate.txt
expect 'the command, in a pipe' 10000 \
    "$("$prefix/bin/bipenum" --stream --max 5 --threads 2 "$karate" 2>/dev/null | sort -u | wc -l)"
# Karate's edge solutions never end, so the command must when its reader does.
expect 'a pipe that closes' 3 \
    "$("$prefix/bin/bipenum" --stream --edges --threads 2 "$karate" 2>/dev/null | head -3 | wc -l || true)"

# glibc warns here of name lookups in Rust's standard library, which bipenum never calls.
# shellcheck disable=SC2046
cc -static app.c $(pkg-config --static --cflags --libs bipenum) -o whole 2>link.log ||
    fail "$(cat link.log)"
expect 'a wholly static program' "$version 9340, readers" "$(./whole)"

# A new glibc links without most of these, so only rustc can tell that the list is right.
libraries() { tr ' ' '\n' | grep '^-l' | grep -vxE -- '-l(bipenum|c|gcc_s)' | sort -u | xargs; }
needed=$(cd "$root" && rustc - --crate-type=staticlib --print=native-static-libs \
    --extern bipenum="$release/libbipenum.rlib" -L "$release/deps" -o "$work/probe.a" \
    <<<'extern crate bipenum;' 2>&1 | sed -n 's/.*native-static-libs: //p' | libraries)
expect 'the private libraries' "$needed" "$(pkg-config --static --libs bipenum | libraries)"

echo '== A private prefix with lib64'
cmake -S "$root" -B wide -DCMAKE_INSTALL_LIBDIR=lib64 -DBIPENUM_CARGO_TARGET_DIR="${release%/*}" >/dev/null
CARGO_TERM_QUIET=true cmake --build wide >/dev/null
cmake --install wide --prefix "$work/private" >/dev/null
PKG_CONFIG_PATH=$(echo "$work"/private/lib*/pkgconfig) with_pkg_config private-pkg-config
grep -q "$work/private/lib64" <(ldd private-pkg-config/app) || fail 'the program found another library'

echo '== The tarball, unpacked elsewhere'
cpack --config "$root/build/cmake/CPackConfig.cmake" -B packed >/dev/null
mkdir moved
tar -xf packed/bipenum-"$version"-*.tar.gz --strip-components=1 -C moved
expect 'no path of the build' '' "$(grep -rIlF -e "$root" -e /usr/local moved || true)"
PKG_CONFIG_PATH=$work/moved/lib/pkgconfig with_pkg_config moved-pkg-config
with_find_package moved-found "$work/moved"

# What follows compiles the crate three more times. It shares one folder, and does not optimize.
export CARGO_TARGET_DIR=$work/target CARGO_INCREMENTAL=0
export CARGO_PROFILE_DEV_OPT_LEVEL=0 CARGO_PROFILE_DEV_DEBUG=false

echo '== FetchContent, without the readers'
cmake -S fetch-content -B fetched -DBIPENUM_GIT_URL="$url" -DBIPENUM_READERS=OFF \
    -DBIPENUM_CARGO_PROFILE=dev -DBIPENUM_CARGO_TARGET_DIR="$CARGO_TARGET_DIR" >/dev/null
CARGO_TERM_QUIET=true cmake --build fetched --target app_static app >/dev/null
check_apps fetched 'no readers'
expect 'untouched sources' '' "$(git -C fetched/_deps/bipenum-src status --porcelain --ignored)"
cmake --install fetched --prefix "$work/parent" >/dev/null
expect "the parent's installation" bin/app_static "$(find parent ! -type d -printf '%P')"

echo '== cargo package'
(cd repository && cargo package --quiet --locked)
tar -tf "target/package/bipenum-$version.crate" >packaged.txt
for file in CMakeLists.txt examples/karate.txt include/bipenum.h tests/header.rs LICENSE-MIT; do
    grep -qx "bipenum-$version/$file" packaged.txt || fail "the crate lacks $file"
done

echo '== A git dependency'
# With the same versions, the dependencies are already built.
cp repository/Cargo.lock cargo
mv cargo/Cargo.toml.in cargo/Cargo.toml
(cd cargo && cargo add --quiet bipenum --git "$url" && cargo build --quiet)
expect 'the Rust consumer' 28190057 "$(target/debug/consumer "$root/examples/karate.txt")"
dynamic=$(readelf -d target/debug/libconsumer.so)
expect "a dependent library's SONAME" '' "$(grep libbipenum <<<"$dynamic" || true)"
