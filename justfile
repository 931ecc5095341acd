# `just --list` shows the recipes. Those that name the corpus need the shared material beside the checkout.

set shell := ["bash", "-euo", "pipefail", "-c"]

shared := env("ISBD_SHARED", "../shared")

import ".ci/tools/tools.just"
import "crates/isbd-print/print.just"
import "crates/isbd-check/check.just"
import "crates/isbd-cli/cli.just"
import "crates/isbd-js/js.just"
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

# Run the tests, which need only Rust
test:
    cargo test --workspace

# Format, types, lints and documentation, with warnings denied
lint: lint-scripts
    cargo fmt --all --check
    cargo fmt --manifest-path crates/isbd-read/.fuzz/Cargo.toml --check
    cargo fmt --manifest-path crates/isbd-js/.bindgen/Cargo.toml --check
    cargo check --locked --workspace --all-features
    cargo clippy --locked --workspace --all-targets --all-features -- -D warnings
    RUSTDOCFLAGS="-D warnings" cargo doc --locked --workspace --all-features --no-deps
    for scripts in crates/*/{checks,tools}; do \
        if compgen -G "$scripts/*.py" >/dev/null; then mypy --strict --ignore-missing-imports --untyped-calls-exclude pymarc --cache-dir target/mypy "$scripts"; fi; \
    done

# Write docs/fields.md from the rule tables
fields:
    ISBD_WRITE_FIELDS=1 cargo test -p isbd-describe --lib the_field_reference
