# Compare isbd check with MARC::Lint on real records: each of its warnings is found or explained
check-marc-lint: build
    crates/isbd-check/checks/marc_lint.py target/release/isbd {{shared}}
