# Add to .gitlab-ci.yml. Set the CI/CD variable REPROVE_GIT_URL to where you get reprove, and
# replace heat.toml by your suite.
reprove:
  image: debian:12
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
