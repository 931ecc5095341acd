#!/bin/sh
# A wrapper of rustc that lets libFuzzer see the branches of this project's crates, and of no others. Counting those of
# decoders, shapers and compressors costs time and fills the corpus with inputs that are new only to them.
case "$CARGO_CRATE_NAME" in
isbd*)
    exec "$@" --cfg fuzzing -Cpasses=sancov-module -Cllvm-args=-sanitizer-coverage-level=3 \
        -Cllvm-args=-sanitizer-coverage-inline-8bit-counters -Cllvm-args=-sanitizer-coverage-pc-table
    ;;
*) exec "$@" ;;
esac
