# Publishes Syntagme on GitLab Pages, with every sheet of the folder `sheets/` on its front page.
# Copy this file to .gitlab-ci.yml. The site's address is then under Deploy > Pages.
variables:
  # What pip installs. In a repository that holds only your sheets, write git+ and the address of Syntagme's.
  SYNTAGME: "."

pages:
  image: python:3.13
  rules:
    - if: $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH
  script:
    - apt-get -qq update && apt-get -qq install --no-install-recommends nodejs npm
    - pip install "$SYNTAGME"
    - mkdir -p sheets && syntagme site public --sheet sheets
  artifacts:
    paths:
      - public
