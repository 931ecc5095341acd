#!/usr/bin/env bash
# Runs cargo with a Rust that can build for WebAssembly: toolchain.sh build --target wasm32-unknown-unknown …
#
# That is the usual Rust if it has the target, or if rustup can add it. Otherwise micromamba installs one from
# conda-forge, in the folder that ISBD_TOOLCHAIN names.
set -euo pipefail

target=wasm32-unknown-unknown
# conda-forge does not have the target for Rust 1.95.
version=1.96.0
prefix=${ISBD_TOOLCHAIN:-target/toolchain}/rust

has_target() {
    [[ -d $("$1" --print target-libdir --target $target 2>/dev/null) ]]
}

if has_target rustc; then
    exec cargo "$@"
fi
if ! has_target "$prefix/bin/rustc"; then
    if command -v rustup >/dev/null && rustup target add $target >&2; then
        exec cargo "$@"
    fi
    if ! command -v micromamba >/dev/null; then
        echo "Rust lacks the target $target. Install rustup or micromamba, and try again." >&2
        exit 1
    fi
    echo "Installing Rust $version with the target $target from conda-forge." >&2
    mkdir -p "$(dirname "$prefix")"
    # The package would bring a C compiler of its own, but the system's links the build scripts as well.
    micromamba create --quiet --yes --prefix "$(cd "$(dirname "$prefix")" && pwd)/rust" --no-deps \
        --override-channels --channel conda-forge \
        rust=$version rust-std-$target=$version "rust-std-$(rustc --print host-tuple)=$version" >&2
fi
PATH=$(cd "$prefix/bin" && pwd):$PATH exec cargo "$@"
