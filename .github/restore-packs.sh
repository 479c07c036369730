#!/bin/sh
# Copies the packs of the published site into a folder, so that a failed refresh leaves them in place.
# Usage: restore-packs.sh SITE_ADDRESS FOLDER
# A site with no packs yet is no fault. Any other failure is, since publishing would then lose a pack.
set -eu

packs="${1%/}/packs"
fetched=$(mktemp -d)
trap 'rm -rf "$fetched"' EXIT
fetch() {
  curl --silent --show-error --location --retry 2 --write-out '%{http_code}' --output "$fetched/$1" "$packs/$1"
}
refuse() {
  echo "$packs/$1 answered with status $2." >&2
  exit 1
}

status=$(fetch index.json)
if [ "$status" = 404 ]; then
  echo "No packs have been published yet."
  exit 0
fi
[ "$status" = 200 ] || refuse index.json "$status"

names=$(grep -oE '"[A-Za-z0-9._-]+\.pack"' "$fetched/index.json" | tr -d '"' | sort -u)
for name in $names; do
  status=$(fetch "$name")
  [ "$status" = 200 ] || refuse "$name" "$status"
done
mkdir -p "$2"
mv "$fetched"/* "$2"
