# Time the command and both packages on ISO 2709 records: the table of docs/performance.md. Fails on a missed aim
[positional-arguments]
bench +FILE: build wheel wasm
    @missed=0; for part in command python javascript; do just --no-deps bench-$part "$@" || missed=1; done; exit $missed

# Time only the command, beside yaz-marcdump. It also takes --only speed, scale, cards or lists, and --runs N
[positional-arguments]
bench-command +FILE: build
    @python3 crates/isbd-cli/checks/bench.py target/release/isbd "$@"

# Audit the displays of any library's records, in files or folders: no word lost, nothing leaked, no stray mark
[positional-arguments]
audit +PATH: build
    @python3 crates/isbd-cli/checks/audit.py records target/release/isbd "$@"
    @python3 crates/isbd-cli/checks/audit.py pages target/release/isbd "$@"

# The audit of the project's own samples
check-audit: build
    just --no-deps audit testdata/samples

# The audit of real records from many libraries, and of the ISBD view of the corpus
check-audit-corpus: build
    just --no-deps audit {{shared}}/libraries
    just --no-deps audit {{shared}}/world
    for records in 'czech/*.xml' 'unpunctuated/*' scripts/880-utf8.mrc 'english/gpo-*'; do \
        python3 crates/isbd-cli/checks/audit.py records target/release/isbd {{shared}}/corpus/$records; \
    done

# The examples of IFLA's text, and the audit of real records in its style
check-ifla: build
    python3 {{shared}}/tools/audit.py cases target/release/isbd {{shared}}/cases/ifla/examples.cases
    python3 crates/isbd-cli/checks/audit.py records --style ifla target/release/isbd {{shared}}/libraries {{shared}}/world
    python3 crates/isbd-cli/checks/audit.py pages --style ifla target/release/isbd {{shared}}/libraries {{shared}}/world

# Install the last commit from git and from the packaged crates, and try both
hand-over:
    @bash crates/isbd-cli/checks/hand-over.sh

# Watch the progress bar through a pseudo-terminal
check-progress: build
    @python3 crates/isbd-cli/checks/progress.py target/release/isbd
