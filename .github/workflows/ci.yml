name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  test:
    runs-on: ubuntu-24.04
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: '^20.19'
          cache: npm
      - run: .ci/run
        env:
          # The runner's `chromium` is a snapshot build, which has no H.264 or AAC.
          AURA_BROWSER: google-chrome
          # The runner is not root, and lacks ffmpeg and PulseAudio.
          AURA_SUDO: '1'
      - uses: actions/upload-artifact@v6
        if: failure()
        with:
          name: test-results
          path: test-results/
          if-no-files-found: ignore
          retention-days: 7
