name: Publish the playground
on:
  push:
    tags: ["v*"]
  workflow_dispatch:
permissions:
  contents: read
  pages: write
  id-token: write
jobs:
  publish:
    runs-on: ubuntu-latest
    environment: github-pages
    steps:
      - uses: actions/checkout@v4
      - run: editors/web/build
      - uses: actions/upload-pages-artifact@v3
        with: { path: dist/web }
      - uses: actions/deploy-pages@v4
