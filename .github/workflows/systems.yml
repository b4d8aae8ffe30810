name: Windows, macOS and Linux

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  kit-and-grade:
    strategy:
      fail-fast: false
      matrix:
        system: [windows-latest, macos-latest, ubuntu-latest]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 24
      - run: npm ci --no-audit --no-fund
      - run: node --import tsx scripts/install/check-system.ts ${{ matrix.system }}.json
      - uses: actions/upload-artifact@v5
        with:
          name: ${{ matrix.system }}
          path: ${{ matrix.system }}.json
          retention-days: 7

  same-verdicts:
    needs: kit-and-grade
    runs-on: ubuntu-latest
    timeout-minutes: 5
    steps:
      - uses: actions/download-artifact@v6
        with:
          merge-multiple: true
      - run: diff --unified --from-file=ubuntu-latest.json windows-latest.json macos-latest.json
