# Sourced by the recipes that try the packages. It moves to a new folder outside the checkout, and names what they need.

checkout=$PWD
export ISBD_COMMAND=${ISBD_COMMAND:-$checkout/target/release/isbd}
export ISBD_TESTDATA=$checkout/testdata
export ISBD_NODE_TOOLS=$checkout/.ci/tools/node_modules

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# Without an index, the install shows that the wheel needs no other package.
install_wheel() {
    python3 -m venv venv
    venv/bin/pip install --quiet --disable-pip-version-check --no-index "$checkout"/target/dist/*.whl
    venv/bin/python -c 'import isbd; assert isbd.render("245 00 $aRivers") == "Rivers\n"'
    venv/bin/pip install --quiet --disable-pip-version-check pymarc
}

install_tarball() {
    echo '{ "type": "module" }' >package.json
    npm install --silent --offline --no-audit "$checkout"/target/dist/*.tgz
}

run_manual() {
    python3 "$checkout/.ci/scripts/manual.py" "$checkout/docs/$1"
}
