# Started by hand. While changesets are waiting, it opens a pull request with the new versions.
# Once that is merged, another run publishes them.
#
# It holds no npm token: each package names this workflow as its trusted publisher on npmjs.com. That can
# only be set on a package that exists, so a new package's first version is published by hand.
name: Release

on: workflow_dispatch

concurrency: release

permissions:
  contents: read

jobs:
  check:
    uses: ./.github/workflows/ci.yml

  release:
    needs: check
    if: github.ref == 'refs/heads/main'
    runs-on: ubuntu-latest
    permissions:
      contents: write
      pull-requests: write
      id-token: write # Proves to npm who publishes, and signs the provenance.
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24 # Trusted publishing needs npm 11.5.1 or later.
      - run: npm ci --ignore-scripts
      - name: Check the registry's signatures of what we build with
        run: npm audit signatures
      - run: npm rebuild && npm run build
      - id: changesets
        uses: changesets/action@v1
        with:
          version: npm run version-packages
          publish: .ci/publish
        env:
          GITHUB_TOKEN: ${{ secrets.GITHUB_TOKEN }}
      - name: Check the signatures and provenance of what was published
        if: steps.changesets.outputs.published == 'true'
        env:
          PUBLISHED: ${{ steps.changesets.outputs.publishedPackages }}
        run: |
          cd "$(mktemp -d)" && npm init --yes
          packages=$(jq -r '.[] | "\(.name)@\(.version)"' <<< "$PUBLISHED")
          # A new version takes a while to show.
          for attempt in 1 2 3 4 5; do
            npm install --ignore-scripts --prefer-online $packages && break
            [ "$attempt" -lt 5 ] || exit 1
            sleep 30
          done
          npm audit signatures
