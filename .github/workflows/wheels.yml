name: Wheels

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  wheel:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, ubuntu-24.04-arm, macos-latest, macos-15-intel, windows-latest]
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: rustup toolchain install 1.95 --profile minimal && rustup default 1.95
      - if: runner.os == 'Linux'
        run: python/build-wheel
      - if: runner.os != 'Linux'
        run: pipx run maturin build --release --strip --features polars --out dist
      - name: Test the wheel
        run: |
          python -m venv tested
          scripts=$(ls -d tested/bin tested/Scripts 2>/dev/null || true)
          "$scripts/python" -m pip install "$(ls dist/*.whl)[test]"
          "$scripts/python" -m pytest
      - uses: actions/upload-artifact@v4
        with:
          name: wheel-${{ matrix.os }}
          path: dist/*.whl
