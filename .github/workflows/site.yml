# Publishes the explorer on GitHub Pages. docs/serving.md has the steps.
name: Publish the site

on: workflow_dispatch

permissions:
  contents: read
  pages: write
  id-token: write

concurrency: pages

jobs:
  publish:
    runs-on: ubuntu-latest
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version-file: .python-version
      - name: Build it, with any lessons/*.toml
        run: |
          shopt -s nullglob
          lessons=(lessons/*.toml)
          python3 run.py site build/site "${lessons[@]/#/--lesson=}"
      - uses: actions/upload-pages-artifact@v4
        with:
          path: build/site
      - id: deploy
        uses: actions/deploy-pages@v4
