name: Checks

on:
  push:
  pull_request:

permissions:
  contents: read

concurrency:
  group: checks-${{ github.ref }}
  cancel-in-progress: true

jobs:
  product:
    strategy:
      fail-fast: false
      matrix:
        part: [lint, rust, app, r, python]
    runs-on: ubuntu-latest
    # .ci/install takes the browsers and the R packages from Debian.
    container: rust:1.95-bookworm
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - run: apt-get update -qq && apt-get install -y -qq python3-venv python3-dev
      - run: rustup component add clippy rustfmt
      - uses: Swatinem/rust-cache@v2
        with:
          key: ${{ matrix.part }}
      - run: .ci/run ${{ matrix.part }}

  # These are the three checks of .ci/packaging.
  packaging:
    strategy:
      fail-fast: false
      matrix:
        part: [features, package, api]
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
        with:
          # The API is compared with that of the last release's commit.
          fetch-depth: 0
      - run: rustup toolchain install 1.95 --profile minimal --component clippy && rustup default 1.95
      - uses: Swatinem/rust-cache@v2
        with:
          key: ${{ matrix.part }}
      - if: matrix.part == 'api'
        uses: taiki-e/install-action@v2
        with:
          tool: cargo-semver-checks@0.51.0
      - run: .ci/check-${{ matrix.part }}
