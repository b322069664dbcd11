# Publishes Syntagme on GitHub Pages, with every sheet of the folder `sheets/` on its front page.
# Copy this file to .github/workflows/pages.yml, and choose "GitHub Actions" as the source in Settings > Pages.
name: Pages

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read
  pages: write
  id-token: write

concurrency:
  group: pages

env:
  # What pip installs. In a repository that holds only your sheets, write git+ and the address of Syntagme's.
  SYNTAGME: .

jobs:
  publish:
    runs-on: ubuntu-latest # it has Node.js and npm
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - run: pip install "$SYNTAGME"
      - run: mkdir -p sheets && syntagme site public --sheet sheets
      - uses: actions/upload-pages-artifact@v4
        with:
          path: public
      - id: deployment
        uses: actions/deploy-pages@v4
