# Build the Python wheel in target/dist
wheel:
    rm -f target/dist/*.whl
    maturin build --manifest-path crates/isbd-py/Cargo.toml --profile {{package_profile}} --out target/dist
