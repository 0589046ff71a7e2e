# On a tag, build the wheels on Debian, and try each on the system that it is for. Nothing is published.
name: wheels

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    strategy:
      matrix:
        python: &pythons ["3.10", "3.11", "3.12", "3.13", "3.14"]
    runs-on: ubuntu-latest
    container: python:3.11-bookworm # a newer C library would make the Linux wheels need one too
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: mamba-org/setup-micromamba@v2
      - run: python -m platforms wheels --python ${{ matrix.python }}
      - uses: actions/upload-artifact@v4
        with:
          name: wheels-${{ matrix.python }}
          path: dist/*.whl

  try:
    needs: build
    strategy:
      fail-fast: false
      matrix:
        python: *pythons
        system:
          - { os: ubuntu-latest, wheel: manylinux_2_17_x86_64 }
          - { os: ubuntu-24.04-arm, wheel: manylinux_2_17_aarch64 }
          - { os: windows-latest, wheel: win_amd64 }
          - { os: macos-latest, wheel: macosx_11_0_arm64 }
    runs-on: ${{ matrix.system.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ matrix.python }}
      - uses: actions/download-artifact@v4
        with:
          name: wheels-${{ matrix.python }}
          path: dist
      - run: echo "SUNYEAR_WHEEL=$(ls dist/*-${{ matrix.system.wheel }}.whl)" >>"$GITHUB_ENV"
        shell: bash
      - run: python run demo
      - run: python run test -q
        if: matrix.python == '3.11'
