name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  linux:
    name: ${{ matrix.name }} on Node ${{ matrix.node }}
    runs-on: ubuntu-latest
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        include:
          # It runs npm test too, between the linters and the trial of the package.
          - { name: .ci/run, node: 20, run: .ci/run }
          - { name: npm test, node: 22, run: .ci/run --install-only && npm test }
          - { name: npm test, node: 24, run: .ci/run --install-only && npm test }
    # Debian, because Ubuntu's Chromium is a snap. --init reaps the daemons that the tests stop.
    container:
      image: node:${{ matrix.node }}-bookworm
      options: --init --shm-size 1g
    steps:
      - uses: actions/checkout@v5
        with:
          # Some tests build the released commits.
          fetch-depth: 0
          persist-credentials: false
      - name: Own the checkout, or git refuses to read it
        run: chown -R "$(id -u):$(id -g)" .
      - run: ${{ matrix.run }}

  macos:
    name: npm test on macOS
    runs-on: macos-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 24
      - name: Install a bash that is new enough for gesso_connect
        run: brew install bash
      - run: npm ci --ignore-scripts
      # Without CI, a test whose program is missing is skipped, and the run ends by listing those.
      - run: env -u CI npm test
        env:
          # The usual folder is behind a link, and leaves little room for a socket's path.
          TMPDIR: /private/tmp
