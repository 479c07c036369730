# docs/publishing.md describes this workflow.
name: Publish

on:
  push:
    branches: [main]
    tags: ["**"]
  schedule:
    - cron: "17 9 * * 2"
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: publish-${{ github.ref }}

jobs:
  build:
    runs-on: ubuntu-latest
    timeout-minutes: 300
    permissions:
      contents: read
      pages: read
    outputs:
      refresh: ${{ steps.refresh.outcome }}
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - name: Build the page
        run: make page package
      - name: Replay the reference cases
        # With CI set, the tests insist on sample files that the repository does not hold.
        run: env -u CI node --test tests/engine/reference.test.js

      - name: Keep the page for the release
        if: github.ref_type == 'tag'
        uses: actions/upload-artifact@v4
        with:
          name: page
          path: www/dist/lptv-sitecheck.html
          if-no-files-found: error

      - id: pages
        if: github.ref_type != 'tag'
        uses: actions/configure-pages@v5
      - name: Fetch the packs that are published now
        if: github.ref_type != 'tag'
        env:
          SITE_ADDRESS: ${{ steps.pages.outputs.base_url }}
        run: sh .github/restore-packs.sh "$SITE_ADDRESS" www/packs
      - name: Refresh the packs
        id: refresh
        if: github.ref_type != 'tag' && (github.event_name != 'push' || hashFiles('www/packs/index.json') == '')
        # A failed download, or a pack much smaller than the last, leaves the old pack in place.
        continue-on-error: true
        timeout-minutes: 240
        run: make data
      - name: Write the site
        if: github.ref_type != 'tag'
        run: make site
      - if: github.ref_type != 'tag'
        uses: actions/upload-pages-artifact@v3
        with:
          path: www/dist/site

  pages:
    needs: build
    if: github.ref_type != 'tag'
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v4

  stale-data:
    needs: build
    if: needs.build.outputs.refresh == 'failure'
    runs-on: ubuntu-latest
    permissions: {}
    steps:
      - name: Say that the refresh failed
        run: |
          echo "::error::A pack was not refreshed, so the site keeps the one it had. See the step 'Refresh the packs'."
          exit 1

  release:
    needs: build
    if: github.ref_type == 'tag'
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: page
      - name: Attach the page to the release
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
          TAG: ${{ github.ref_name }}
        run: |
          gh release view "$TAG" >/dev/null 2>&1 || gh release create "$TAG" --verify-tag --generate-notes
          gh release upload "$TAG" lptv-sitecheck.html --clobber
