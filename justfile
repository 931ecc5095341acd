# `just --list` shows the recipes. Those that name the corpus need the shared material beside the checkout.

set shell := ["bash", "-euo", "pipefail", "-c"]

shared := env("ISBD_SHARED", "../shared")

# The cargo profile of the packages. `dev` builds faster, and gives packages that are large and slow.
package_profile := env("ISBD_PROFILE", "release")

# The checks of several crates import the modules there.
export PYTHONPATH := justfile_directory() / ".ci/scripts"

import ".ci/tools/tools.just"
import "crates/isbd-print/print.just"
import "crates/isbd-check/check.just"
import "crates/isbd-cli/cli.just"
import "crates/isbd-js/js.just"
import "crates/isbd-koha/koha.just"
import "crates/isbd-page/page.just"
import "crates/isbd-py/py.just"
import "crates/isbd-read/read.just"
import "crates/isbd-render/render.just"
import "crates/isbd-server/server.just"

[private]
default:
    @just --list

# Build target/release/isbd
build:
    cargo build --locked --release -p isbd-cli

# Build the wheel, the npm tarball, the offline page and the Koha plugin in target/dist
[parallel]
dist: wheel tarball dist-page kpz

# Run the tests, which need only Rust
test:
    cargo test --workspace

# Format, types, lints and documentation, with warnings denied
lint: lint-scripts lint-perl lint-features
    cargo fmt --all --check
    cargo fmt --manifest-path crates/isbd-read/.fuzz/Cargo.toml --check
    cargo fmt --manifest-path crates/isbd-js/.bindgen/Cargo.toml --check
    cargo check --locked --workspace --all-features
    cargo clippy --locked --workspace --all-targets --all-features -- -D warnings
    RUSTDOCFLAGS="-D warnings" cargo doc --locked --workspace --all-features --no-deps
    for scripts in .ci/scripts crates/*/{checks,tools}; do \
        if compgen -G "$scripts/*.py" >/dev/null; then MYPYPATH=.ci/scripts mypy --strict --ignore-missing-imports --untyped-calls-exclude pymarc --cache-dir target/mypy "$scripts"; fi; \
    done

# Build the library with no features and with each alone, with warnings denied
lint-features:
    for feature in '' $(sed -n '/^\[features\]/,/^\[dependencies\]/s/^\([a-z-]*\) = .*/\1/p' crates/isbd/Cargo.toml); do \
        echo "isbd with features: ${feature:-none}"; \
        cargo clippy --quiet --locked -p isbd --no-default-features --features "$feature" -- -D warnings; \
    done

# Run the calls of docs/opac.md from Perl, PHP, Python, Node and the custom element
check-opac: build wheel tarball
    #!/usr/bin/env bash
    set -euo pipefail
    source .ci/scripts/outside.sh
    install_wheel
    install_tarball
    run_manual opac.md

# Write docs/fields.md from the rule tables
fields:
    ISBD_WRITE_FIELDS=1 cargo test -p isbd-describe --lib the_field_reference
