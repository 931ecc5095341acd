# Build the Python wheel in target/dist
wheel:
    rm -f target/dist/*.whl
    maturin build --manifest-path crates/isbd-py/Cargo.toml --profile {{package_profile}} --out target/dist

# Install the wheel into a new virtual environment and try it; then install the last commit from git
check-python: build wheel
    #!/usr/bin/env bash
    set -euo pipefail
    source .ci/scripts/outside.sh
    install_wheel
    venv/bin/python -m unittest discover --start-directory "$checkout/crates/isbd-py/tests"
    mypy --strict --python-executable venv/bin/python "$checkout/crates/isbd-py/tests/typed.py"
    run_manual python.md
    python3 -m venv from-git
    commit=$(git -C "$checkout" rev-parse HEAD)
    # An unoptimised build proves as much, and finds the dependencies that the tests have compiled.
    CARGO_TARGET_DIR=$checkout/target MATURIN_PEP517_ARGS='--profile dev' from-git/bin/pip install --quiet \
        --disable-pip-version-check "git+file://$checkout@$commit#subdirectory=crates/isbd-py"
    from-git/bin/python -c 'import isbd; assert isbd.cards("245 00 $aRivers").startswith(b"%PDF-")'
    echo "ok installed from git"

# Time the Python package beside pymarc on ISO 2709 records
[positional-arguments]
bench-python +FILE: wheel
    @pip install --quiet --disable-pip-version-check --no-index --upgrade --target target/python target/dist/*.whl
    @PYTHONPATH=target/python python3 crates/isbd-py/checks/bench_python.py "$@"
