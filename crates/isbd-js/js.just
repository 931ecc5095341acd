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
    source .ci/scripts/outside.sh
    install_tarball
    cp "$checkout"/crates/isbd-js/tests/* .
    node --test --test-reporter spec ./*.test.js
    "$ISBD_NODE_TOOLS/.bin/tsc" --noEmit --strict --module nodenext typed.ts
    run_manual javascript.md
    python3 "$checkout/crates/isbd-js/checks/browser.py"

# Time the JavaScript package beside the command on ISO 2709 records, and weigh its downloads
[positional-arguments]
bench-javascript +FILE: build wasm
    @node crates/isbd-js/checks/bench.js target/release/isbd "$@"
