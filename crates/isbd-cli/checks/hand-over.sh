#!/usr/bin/env bash
# Installs the last commit outside the checkout, from git and from the packaged crates, and tries both.
set -euo pipefail

checkout=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
# An unoptimised build proves as much, and finds the dependencies that the tests have compiled.
install=(cargo install --quiet --debug --config profile.dev.debug=false --target-dir "${CARGO_TARGET_DIR:-$checkout/target}")

try() {
    local isbd=$work/$1/bin/isbd record='245 00 $aŘeky$bdějiny'
    [[ $("$isbd" render <<<"$record") == 'Řeky : dějiny' ]]
    [[ $("$isbd" render --standalone <<<"$record") == *'<style>'*'dějiny'* ]]
    "$isbd" cards -o "$1.pdf" <<<"$record"
    [[ $(pdftotext "$1.pdf" -) == *'Řeky : dějiny'* ]]
    "$isbd" spine-labels -o "$1.pdf" <<<"$record"$'\n852 ## $hAB123'
    [[ $(pdftotext "$1.pdf" -) == *123* ]]
    "$isbd" list --kind bibliography -o "$1.pdf" <<<"$record"
    [[ $(pdftotext "$1.pdf" -) == *'Řeky : dějiny'* ]]
    [[ $("$isbd" check <<<$'020 ## $a0306406153\n'"$record" || true) == *bad-isbn* ]]
    echo "installed from $1: renders, prints and checks"
}

cd "$work"
"${install[@]}" --locked --git "file://$checkout" --rev "$(git -C "$checkout" rev-parse HEAD)" --root git
try git

git clone --quiet "$checkout" clone
# The install below is the verification: it builds the crates together, with nothing else in reach.
(cd clone && cargo package --quiet --workspace --exclude isbd-js --exclude isbd-py --locked --no-verify --target-dir ../packed)
rm -rf clone
mkdir unpacked
echo '[patch.crates-io]' >patch.toml
for crate in packed/package/*.crate; do
    folder=$(basename "$crate" .crate)
    # With the archive's fixed dates, cargo would take an earlier build for a fresh one.
    tar -xmzf "$crate" -C unpacked
    [[ $folder == isbd-cli-* ]] || echo "${folder%-*} = { path = '$work/unpacked/$folder' }" >>patch.toml
done
"${install[@]}" --locked --config patch.toml --path unpacked/isbd-cli-* --root packages
try packages
