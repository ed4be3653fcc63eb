# Save as .github/workflows/reprove.yml. Set the repository variable REPROVE_GIT_URL to where you
# get reprove, and replace heat.toml by your suite. reprove is built once for each of its commits, and
# then comes from the cache. For figures in the report, install gnuplot-nox before the check.
#
# The speed step builds two commits with CMake and times their Google Benchmark program; it needs
# your build's packages. Add --command to time any other program, and --build or --program if the
# defaults do not suit.
name: reprove
on: [push, pull_request]

env:
  REPROVE_GIT_URL: ${{ vars.REPROVE_GIT_URL }}
  REPROVE_REF: HEAD # or a full name, such as refs/heads/main or refs/tags/v1

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - name: Find reprove's commit
        id: find
        run: |
          found=$(git ls-remote --exit-code "$REPROVE_GIT_URL" "$REPROVE_REF")
          echo "commit=${found%%[[:space:]]*}" >> "$GITHUB_OUTPUT"
      - uses: actions/cache/restore@v4
        id: cache
        with:
          path: ${{ runner.temp }}/reprove.tar.gz
          key: reprove-${{ runner.arch }}-${{ steps.find.outputs.commit }}
      - name: Build reprove
        if: steps.cache.outputs.cache-hit != 'true'
        env:
          COMMIT: ${{ steps.find.outputs.commit }}
        run: |
          git clone --quiet --no-checkout "$REPROVE_GIT_URL" "$RUNNER_TEMP/source"
          cd "$RUNNER_TEMP/source" && git checkout --quiet "$COMMIT"
          tools/package
          mv build/reprove-*.tar.gz "$RUNNER_TEMP/reprove.tar.gz"
      - uses: actions/cache/save@v4 # now, because a job that fails saves nothing at its end
        if: steps.cache.outputs.cache-hit != 'true'
        with:
          path: ${{ runner.temp }}/reprove.tar.gz
          key: ${{ steps.cache.outputs.cache-primary-key }}
      - name: Unpack reprove
        id: unpack
        run: |
          mkdir "$RUNNER_TEMP/reprove"
          tar -xzf "$RUNNER_TEMP/reprove.tar.gz" -C "$RUNNER_TEMP/reprove" --strip-components=1
          echo "$RUNNER_TEMP/reprove/bin" >> "$GITHUB_PATH"

      - uses: actions/checkout@v4
        with:
          fetch-depth: 2 # for the speed step
      - name: Check
        run: |
          reprove check heat.toml
      - name: Publish the summary
        if: always() && steps.unpack.outcome == 'success'
        run: |
          cat reprove-out/summary.md >> "$GITHUB_STEP_SUMMARY"

      - name: Compare speed
        id: speed
        if: ${{ !cancelled() && github.event_name == 'pull_request' }}
        # HEAD is the pull request merged into its base, which the event's base.sha can lag behind.
        run: |
          reprove bench diff HEAD^1 HEAD --summary reprove-out/speed.md --junit reprove-out/speed.xml
      - name: Publish the speed
        if: always() && steps.speed.outcome != 'skipped'
        run: |
          cat reprove-out/speed.md >> "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: reprove-report
          path: reprove-out
