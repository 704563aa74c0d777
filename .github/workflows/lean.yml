name: Lean

on: [push, pull_request]

jobs:
  test-lean:
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - run: apt-get update && apt-get install -y ca-certificates curl git
      - uses: actions/checkout@v4
      - name: Install elan, which fetches the pinned Lean
        run: |
          curl -sSfL https://elan.lean-lang.org/elan-init.sh | sh -s -- -y --default-toolchain none
          echo "$HOME/.elan/bin" >>"$GITHUB_PATH"
      - run: ./dev test-lean
