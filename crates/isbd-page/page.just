# Build the page as one file, target/dist/isbd.html
dist-page: wasm
    node crates/isbd-page/tools/offline-page.js target/npm target/dist/isbd.html

# Use isbd.html in Chromium from file://, as check-page uses the service's page
check-offline-page: build dist-page
    ISBD=target/release/isbd python3 crates/isbd-page/checks/page.py target/dist/isbd.html

# Use the service's page in Chromium: type, open 2,000 records, choose, print, and run axe-core
check-page: build node-tools
    ISBD=target/release/isbd python3 crates/isbd-page/checks/page.py

# Take docs/page.png again
page-picture: build
    ISBD=target/release/isbd python3 crates/isbd-page/checks/page.py --picture docs/page.png
