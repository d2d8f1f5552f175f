name: Test against the newest dependencies

on:
  schedule:
    - cron: "17 4 * * 1"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.13"
      - run: make lock UV_FLAGS=--upgrade
      - run: git diff requirements.lock
      - run: make book
      - run: make test
        env:
          CHROMIUM: google-chrome
