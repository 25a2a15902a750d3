name: Test
on: [push, pull_request]
permissions:
  contents: read
jobs:
  test:
    runs-on: ubuntu-latest
    # The tests install Debian's packages.
    container: rust:1.95-bookworm
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20 }
      - run: tests/install/debian :python3-venv && rustup component add clippy rustfmt
      - run: git config --global --add safe.directory "$PWD" && .ci/run
