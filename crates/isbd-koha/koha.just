koha_program := "target/koha" / replace(package_profile, "dev", "debug") / "isbd"

# Only the last step differs from `just build`, so the two share all that is compiled before it.
[doc("Build the Koha plugin, with a statically linked isbd, in target/dist")]
kpz:
    CARGO_BUILD_BUILD_DIR=target cargo rustc --locked --profile {{package_profile}} -p isbd-cli --bin isbd \
        --target-dir target/koha -- -C target-feature=+crt-static -C strip=symbols
    python3 crates/isbd-koha/tools/package.py {{koha_program}} target/dist

# Unpack the Koha plugin and test it, with stand-ins for Koha's own modules
check-koha-plugin: kpz
    [[ $(ldd {{koha_program}} 2>&1) == *'statically linked'* ]]
    ISBD_KPZ=$(echo target/dist/*.kpz) prove -I crates/isbd-koha/tests/lib crates/isbd-koha/tests

# Lint the Koha plugin
lint-perl:
    perlcritic --quiet --profile crates/isbd-koha/.perlcriticrc crates/isbd-koha/plugin

# Check the plugin in any running Koha with Chromium. `just try-koha --help` lists the options
[positional-arguments]
try-koha +ARGUMENT:
    @python3 crates/isbd-koha/checks/browser.py "$@"
