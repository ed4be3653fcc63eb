# Add to .gitlab-ci.yml. Set the CI/CD variable REPROVE_GIT_URL to where you get reprove, and
# replace heat.toml by your suite. The speed job builds two commits with CMake and times their Google
# Benchmark program; it needs your build's packages, and --build or --program if the defaults do not suit.
reprove:
  image: debian:12
  rules:
    - when: on_success # in merge requests too
  before_script:
    - apt-get update && apt-get install -y --no-install-recommends ca-certificates git python3
    - git clone --depth 1 "$REPROVE_GIT_URL" /opt/reprove
    - /opt/reprove/tools/install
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
  image: debian:12
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
  variables:
    GIT_DEPTH: 0
  before_script:
    - apt-get update && apt-get install -y --no-install-recommends ca-certificates git libbenchmark-dev make
    - git clone --depth 1 "$REPROVE_GIT_URL" /opt/reprove
    - /opt/reprove/tools/install
  script:
    - reprove bench diff "$CI_MERGE_REQUEST_DIFF_BASE_SHA" HEAD
