# Save as .github/workflows/reprove.yml. Set the repository variable REPROVE_GIT_URL to where you
# get reprove, and replace heat.toml by your suite. The speed job builds two commits with CMake and
# times their Google Benchmark program; it needs your build's packages, and --build or --program if
# the defaults do not suit.
name: reprove
on: [push, pull_request]

jobs:
  check:
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - name: Install reprove
        env:
          REPROVE_GIT_URL: ${{ vars.REPROVE_GIT_URL }}
        run: |
          apt-get update && apt-get install -y --no-install-recommends ca-certificates git python3
          git clone --depth 1 "$REPROVE_GIT_URL" /opt/reprove
          /opt/reprove/tools/install
      - uses: actions/checkout@v4
      - name: Check
        run: |
          reprove check heat.toml
      - name: Publish the summary
        if: always()
        run: |
          cat reprove-out/summary.md >> "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: reprove-report
          path: reprove-out

  speed:
    if: github.event_name == 'pull_request'
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - name: Install reprove
        env:
          REPROVE_GIT_URL: ${{ vars.REPROVE_GIT_URL }}
        run: |
          apt-get update && apt-get install -y --no-install-recommends ca-certificates git libbenchmark-dev make
          git clone --depth 1 "$REPROVE_GIT_URL" /opt/reprove
          /opt/reprove/tools/install
          git config --global --add safe.directory '*'
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - name: Compare speed
        env:
          BASE: ${{ github.event.pull_request.base.sha }}
        run: |
          reprove bench diff "$BASE" HEAD
