#!/usr/bin/env bash
# Builds one target and gives it so many inputs. Run it from the top of the checkout: run.sh TARGET RUNS
set -euo pipefail
target=$1 runs=$2 fuzz=$PWD/crates/isbd-read/.fuzz
corpus=$fuzz/corpus/$target features=

# A target starts from the files of its own format. To it, each line of any other is only one more slow error.
case $target in
notation) names='*.txt' length=192 ;;
mrk) names='*.mrk' length=192 ;;
aleph) names='*.seq' length=256 ;;
yaz) names='yaz*' length=192 ;;
iso2709 | marc8) names='*.mrc' length=384 ;;
marcxml) names='*.xml' length=512 ;;
json) names='*json' length=384 ;;
archive) names='*.zip' length=768 ;;
string) names='*.*' length=192 ;;
*) names='*.*' length=384 ;;
esac
mkdir -p "$corpus" "$fuzz/artifacts"
if [[ $target = products ]]; then
    features=isbd
    # The records of the specification's cases, without what each must give.
    awk -v folder="$corpus" '/^(=== |---|\+\+\+)/ { close(file); file = /^=/ ? folder "/case-" ++count : ""; next }
        file { print > file }' testdata/spec/*.cases
else
    find testdata/input -name "$names" -exec cp {} "$corpus" \;
fi

RUSTC_WRAPPER=$fuzz/instrument.sh cargo build --release --manifest-path "$fuzz/Cargo.toml" --target-dir target/fuzz \
    --features "$features" --bin "$target"
# The default schedule, `entropic`, spends more time on its own statistics than the targets take.
"target/fuzz/release/$target" "$corpus" -runs="$runs" -max_len=$length -entropic=0 -reload=0 -timeout=10 \
    -artifact_prefix="$fuzz/artifacts/$target-" -print_funcs=0 -print_final_stats=1
