# Add to .gitlab-ci.yml. Set the CI/CD variable REPROVE_GIT_URL to where you get reprove, and
# replace heat.toml by your suite. reprove is built once for each of its commits, and then comes from
# the cache. The other two jobs run in any image that has what your solver needs, and gnuplot if you
# want figures in the report.
#
# The speed job builds two commits with CMake and times their Google Benchmark program. Set
# BUILD_IMAGE to an image with git and your build's packages. Add --command to time any other
# program, and --build or --program if the defaults do not suit.
reprove-tarball:
  stage: build
  image: buildpack-deps:bookworm-scm # Debian 12 with git
  rules: &once-for-each-push # in its merge request's pipeline, if it has one
    - if: $CI_COMMIT_BRANCH && $CI_OPEN_MERGE_REQUESTS
      when: never
    - when: on_success
  variables:
    REPROVE_REF: HEAD # or a full name, such as refs/heads/main or refs/tags/v1
  cache:
    key: reprove
    paths:
      - .reprove/
  script:
    - found=$(git ls-remote --exit-code "$REPROVE_GIT_URL" "$REPROVE_REF")
    - commit=${found%%[[:space:]]*}
    - |
      if [ "$(cat .reprove/commit)" != "$commit" ]; then
        source=$(mktemp -d)
        git clone --quiet --no-checkout "$REPROVE_GIT_URL" "$source"
        git -C "$source" checkout --quiet "$commit"
        "$source/tools/package"
        mkdir -p .reprove
        mv "$source"/build/reprove-*.tar.gz .reprove/reprove.tar.gz
        echo "$commit" > .reprove/commit
      fi
  artifacts:
    paths:
      - .reprove/reprove.tar.gz
    expire_in: 1 week

.with-reprove:
  needs: [reprove-tarball]
  before_script:
    - unpacked=$(mktemp -d)
    - tar -xzf .reprove/reprove.tar.gz -C "$unpacked" --strip-components=1
    - export PATH="$unpacked/bin:$PATH"

reprove:
  extends: .with-reprove
  image: python:3
  rules: *once-for-each-push
  script:
    - reprove check heat.toml
  after_script:
    - cat reprove-out/summary.md
  artifacts:
    when: always
    expose_as: reprove report
    paths:
      - reprove-out/
    reports:
      junit: reprove-out/junit.xml

speed:
  extends: .with-reprove
  image: $BUILD_IMAGE
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
  variables:
    GIT_DEPTH: 0
  script:
    # The first is set only if HEAD is the result of a merge, and is then what was merged into.
    - base=${CI_MERGE_REQUEST_TARGET_BRANCH_SHA:-$CI_MERGE_REQUEST_DIFF_BASE_SHA}
    - reprove bench diff "$base" HEAD --summary reprove-out/speed.md --junit reprove-out/speed.xml
  after_script:
    - cat reprove-out/speed.md
  artifacts:
    when: always
    expose_as: reprove speed
    paths:
      - reprove-out/speed.md
    reports:
      junit: reprove-out/speed.xml
