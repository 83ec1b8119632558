# GitHub reads the copy in .github/workflows; .ci/run fails if the two differ.
name: CI

on:
  push:
  pull_request:
  workflow_dispatch:
  schedule:
    - cron: "17 2 * * *"

permissions:
  contents: read

jobs:
  gate:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-go@v6
        with:
          go-version-file: go.mod
      - run: .ci/run

  nightly:
    if: github.event_name == 'schedule' || github.event_name == 'workflow_dispatch'
    runs-on: ubuntu-latest
    timeout-minutes: 120
    strategy:
      fail-fast: false
      matrix:
        task: [fuzz, sweep]
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-go@v6
        with:
          go-version-file: go.mod
      - if: matrix.task == 'fuzz'
        run: fuzz/run 10m . ${{ matrix.shard }}/4
      - if: matrix.task == 'sweep'
        run: |
          go run ./cmd/sttcheck sweep --max-n 9 --shard ${{ matrix.shard }}/4
          go run ./cmd/sttcheck sweep --max-n 7 --shard ${{ matrix.shard }}/4 --labelled
      - if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.task }}-${{ matrix.shard }}
          path: |
            fuzz/testdata
            sttcheck-failures
