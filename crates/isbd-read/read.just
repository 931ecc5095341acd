reader := "target/quick/examples/dump"

[private]
build-reader:
    cargo build --profile quick -p isbd-read --example dump

# Every corpus file gives its records, alike in every format and encoding
check-input: build-reader
    crates/isbd-read/checks/corpus.py {{reader}} {{shared}}/corpus

# How often an unlabelled legacy encoding is read right
check-guessing: build-reader
    crates/isbd-read/checks/guessing.py {{reader}} {{shared}}/corpus

# Reading time for ten times the fields and ten times the records
bench-input: build-reader
    crates/isbd-read/checks/linear.py {{reader}}

# Fuzz one target with so many inputs, starting from the project's test records
fuzz target runs="1000000":
    crates/isbd-read/.fuzz/run.sh {{target}} {{runs}}

# The fuzz targets lie outside the workspace, so nothing else compiles them
check-fuzz-targets:
    cargo check --manifest-path crates/isbd-read/.fuzz/Cargo.toml --target-dir target/fuzz --bins --all-features
