markup := "python3 crates/isbd-render/checks/markup.py target/release/isbd " + node_tools + " testdata/profiles/linked.toml"

# Check the HTML of the samples with the Nu validator and axe-core
check-markup: build node-tools
    {{markup}} testdata/samples/*.txt

# The same over real records
check-markup-corpus: build node-tools
    {{markup}} {{shared}}/libraries/*.gz
