name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    # Debian has `chromium` and `firefox-esr` as packages, where Ubuntu has snaps.
    container: node:20-bookworm
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
        with:
          # A test installs the package by cloning this checkout.
          fetch-depth: 0
          persist-credentials: false
      # The job runs as root in folders of the runner's user. Git refuses such a repository, and
      # Firefox such a home.
      - run: chown -R root:root "$GITHUB_WORKSPACE" "$HOME"
      - run: .ci/run
