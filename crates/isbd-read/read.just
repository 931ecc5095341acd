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

# Fuzz one parser, starting from the files in testdata/input
fuzz target seconds="600":
    mkdir -p crates/isbd-read/.fuzz/corpus/{{target}}
    cd crates/isbd-read && cargo fuzz run --fuzz-dir .fuzz --sanitizer none --debug-assertions --codegen-units 16 {{target}} \
        .fuzz/corpus/{{target}} ../../testdata/input -- -max_total_time={{seconds}} -max_len=2048 -timeout=10

# The fuzz targets lie outside the workspace, so nothing else compiles them
check-fuzz-targets:
    cargo check --manifest-path crates/isbd-read/.fuzz/Cargo.toml --target-dir target/fuzz --bins
