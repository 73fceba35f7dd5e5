name: Publish

on:
  push:
    tags: ["v*"]

permissions:
  contents: read
  # JSR takes this token in place of a secret, and records the provenance by it.
  id-token: write

jobs:
  publish:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: 2.9.6
      - name: Make sure that the tag is the package's version
        run: test "$GITHUB_REF_NAME" = "v$(jq -r .version deno.json)"
      - run: deno install
      - run: bash .ci/run
      - run: deno publish
