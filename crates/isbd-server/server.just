# Run the curl, PHP, Python and JavaScript calls of docs/service.md
check-clients: build
    python3 crates/isbd-server/checks/clients.py target/release/isbd

# Send the costliest records to a service with capped memory, beside small requests
bench-worst-records: build
    python3 crates/isbd-server/checks/worst.py target/release/isbd

# Load the service with wrk for about a minute: requests a second, errors and memory
bench-service: build
    @python3 crates/isbd-server/checks/load.py target/release/isbd
