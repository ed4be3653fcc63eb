# Save as .github/workflows/reprove.yml, and replace heat.toml by your suite. Make reprove's tarball
# with tools/package, put it where the runner can fetch it, and set two repository variables:
# REPROVE_URL to its address, and REPROVE_SHA256 to the hash that sha256sum prints for it. If the
# address holds a token, make it a secret, and write secrets.REPROVE_URL below.
#
# The speed step builds two commits with CMake and times their Google Benchmark program; it needs
# your build's packages. Add --command to time any other program, and --build or --program if the
# defaults do not suit. In the artifact, bench.html names the functions that have slowed.
name: reprove
on: [push, pull_request]

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - name: Install reprove
        env:
          REPROVE_URL: ${{ vars.REPROVE_URL }}
          REPROVE_SHA256: ${{ vars.REPROVE_SHA256 }}
        run: |
          mkdir "$RUNNER_TEMP/reprove"
          cd "$RUNNER_TEMP/reprove"
          curl --fail --silent --show-error --location --retry 3 --output reprove.tar.gz "${REPROVE_URL:?}"
          echo "${REPROVE_SHA256:?}  reprove.tar.gz" | sha256sum --check
          tar -xzf reprove.tar.gz --strip-components=1
          echo "$PWD/bin" >> "$GITHUB_PATH"
      - name: Install what the tarball lacks
        # gnuplot draws the figures, and the others serve --explain. To read plots, add mupdf-tools.
        run: |
          sudo apt-get update
          sudo apt-get install -y --no-install-recommends gnuplot-nox valgrind binutils

      - uses: actions/checkout@v4
        with:
          fetch-depth: 2 # for the speed step
      - name: Check
        id: check
        run: |
          reprove check heat.toml
      - name: Publish the summary
        if: always() && steps.check.outcome != 'skipped'
        run: |
          cat reprove-out/summary.md >> "$GITHUB_STEP_SUMMARY"

      - name: Compare speed
        id: speed
        if: ${{ !cancelled() && steps.check.outcome != 'skipped' && github.event_name == 'pull_request' }}
        # HEAD is the pull request merged into its base, which the event's base.sha can lag behind.
        run: |
          reprove bench diff HEAD^1 HEAD --explain --summary reprove-out/speed.md --junit reprove-out/speed.xml
      - name: Publish the speed
        if: always() && steps.speed.outcome != 'skipped'
        run: |
          cat reprove-out/speed.md >> "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: reprove-report
          path: reprove-out
