# The cargo profile of the packages. `dev` builds faster, and gives packages that are large and slow.
package_profile := env("ISBD_PROFILE", "release")

# Build the wheel, the npm tarball and the offline page in target/dist
[parallel]
dist: wheel tarball dist-page

# Build the npm package, unpacked, in target/npm
wasm: node-tools
    node crates/isbd-js/tools/build.js {{replace(package_profile, "release", "web")}}

# Build the npm tarball in target/dist
tarball: wasm
    mkdir -p target/dist
    rm -f target/dist/*.tgz
    npm pack --silent --pack-destination target/dist ./target/npm

# Install the tarball into an empty project, and try it in Node, in Chromium and with TypeScript
check-javascript: build tarball
    #!/usr/bin/env bash
    set -euo pipefail
    source crates/isbd-js/checks/outside.sh
    install_tarball
    cp "$checkout"/crates/isbd-js/tests/* .
    node --test --test-reporter spec ./*.test.js
    "$ISBD_NODE_TOOLS/.bin/tsc" --noEmit --strict --module nodenext typed.ts
    run_manual javascript.md
    python3 "$checkout/crates/isbd-js/checks/browser.py"

# Run the calls of docs/opac.md from Perl, PHP, Python, Node and the custom element
check-opac: build wheel tarball
    #!/usr/bin/env bash
    set -euo pipefail
    source crates/isbd-js/checks/outside.sh
    install_wheel
    install_tarball
    run_manual opac.md

# Time the JavaScript package beside the command on ISO 2709 records, and weigh its downloads
[positional-arguments]
bench-javascript +FILE: build wasm
    @node crates/isbd-js/checks/bench.js target/release/isbd "$@"
