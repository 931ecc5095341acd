node_tools := ".ci/tools/node_modules"

# Install the development tools that come from npm, unless they are up to date
[private]
node-tools:
    @[[ {{node_tools}}/.package-lock.json -nt .ci/tools/package-lock.json ]] || npm ci --prefix .ci/tools --loglevel error

# Lint all Python and JavaScript, and check the types of what is shipped
lint-scripts: node-tools
    ruff check --quiet
    ruff format --quiet --diff
    {{node_tools}}/.bin/eslint --config .ci/tools/eslint.config.js --max-warnings 0 .
    for project in $(find crates -name 'tsconfig*.json'); do {{node_tools}}/.bin/tsc --project "$project"; done
    mypy --strict --cache-dir target/mypy crates/isbd-py/python/isbd
