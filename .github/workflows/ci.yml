name: CI

on: [push, pull_request]

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: 2.9.6
      - name: Fetch the real @std packages, and make sure that no stand-in is used
        run: |
          deno install
          deno cache tools/std_fallback/probe.ts
          test -z "$(deno task --quiet std)"
      - run: bash .ci/run

  # Tests that need a pseudo-terminal or one of Linux's libraries skip here.
  other-systems:
    strategy:
      fail-fast: false
      matrix:
        os: [macos-15, windows-2025]
    runs-on: ${{ matrix.os }}
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: 2.9.6
      - run: deno install
      - run: deno task types
      - run: deno task test

  # An early warning: tests/workers/platform names any of Deno's private parts that has changed.
  canary:
    runs-on: ubuntu-24.04
    continue-on-error: true
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: canary
      - run: sudo apt-get update && sudo apt-get install -y tmux libncurses-dev ncurses-term libvterm0 libsixel-bin
      - run: deno install
      - run: deno task test
