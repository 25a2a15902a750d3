name: Release
on:
  push:
    tags: ["v*"]
permissions:
  contents: read
jobs:
  build:
    strategy:
      matrix:
        include:
          - { name: linux-x64, os: ubuntu-latest }
          - { name: win32-x64, os: ubuntu-latest, flags: --windows }
          - { name: darwin-arm64, os: macos-latest }
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - run: ./release ${{ matrix.flags }}
      # Every platform's package is built under the same name.
      - run: mv dist/nerode.vsix dist/nerode-${{ matrix.name }}.vsix
        if: ${{ !matrix.flags }}
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.name }}
          path: dist/nerode-*
  publish:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
      - run: rm darwin-arm64/nerode-universal.vsix && gh release create "$GITHUB_REF_NAME" --draft ./*/nerode-*
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
