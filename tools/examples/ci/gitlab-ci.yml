# Add to .gitlab-ci.yml, and replace heat.toml by your suite. Make reprove's tarball with
# tools/package, put it where the runner can fetch it, and set two CI/CD variables, unprotected so
# that merge requests see them: REPROVE_URL to its address, and REPROVE_SHA256 to the hash that
# sha256sum prints for it. The images must have what your solver needs; if they have no apt-get,
# change the two lines that use it.
#
# The speed job builds two commits with CMake and times their Google Benchmark program. Set
# BUILD_IMAGE to an image with your build's packages. Add --command to time any other program, and
# --build or --program if the defaults do not suit. In the artifact, bench.html names the functions
# that have slowed.
.with-reprove:
  before_script:
    - apt-get update
    - apt-get install -y --no-install-recommends ca-certificates curl $REPROVE_PACKAGES
    - folder=$(mktemp -d)
    - curl --fail --silent --show-error --location --retry 3 --output "$folder/reprove.tar.gz" "${REPROVE_URL:?}"
    - echo "${REPROVE_SHA256:?}  $folder/reprove.tar.gz" | sha256sum --check
    - tar -xzf "$folder/reprove.tar.gz" -C "$folder" --strip-components=1
    - export PATH="$folder/bin:$PATH"

reprove:
  extends: .with-reprove
  image: python:3
  rules: # once for each push: in its merge request's pipeline, if it has one
    - if: $CI_COMMIT_BRANCH && $CI_OPEN_MERGE_REQUESTS
      when: never
    - when: on_success
  variables:
    # For the figures. To read plots, add mupdf-tools.
    REPROVE_PACKAGES: gnuplot-nox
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
    REPROVE_PACKAGES: git valgrind binutils
  script:
    # The first is set only if HEAD is the result of a merge, and is then what was merged into.
    - base=${CI_MERGE_REQUEST_TARGET_BRANCH_SHA:-$CI_MERGE_REQUEST_DIFF_BASE_SHA}
    - reprove bench diff "$base" HEAD --explain --summary reprove-out/speed.md --junit reprove-out/speed.xml
  after_script:
    - cat reprove-out/speed.md
  artifacts:
    when: always
    expose_as: reprove speed
    paths:
      - reprove-out/
    reports:
      junit: reprove-out/speed.xml
