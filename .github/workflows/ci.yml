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
