# Time isbd beside yaz-marcdump on ISO 2709 records, and print the table of docs/performance.md
[positional-arguments]
bench +FILE: build
    @python3 crates/isbd-cli/checks/bench.py target/release/isbd "$@"

# Install the last commit from git and from the packaged crates, and try both
hand-over:
    @bash crates/isbd-cli/checks/hand-over.sh

# Watch the progress bar through a pseudo-terminal
check-progress: build
    @python3 crates/isbd-cli/checks/progress.py target/release/isbd
