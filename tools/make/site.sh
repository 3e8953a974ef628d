#!/usr/bin/env bash
# Builds the manual as HTML with search, in build/site or in the folder given. It loads nothing from a network.
. "$(dirname "$0")/../lib/server.sh"

need_packages mkdocs mkdocs-material
target=$(realpath -m "${1:-build/site}")
# The pages keep their places, so that their links work in the repository and on the site alike.
mkdir "$WORK/pages"
cp -r README.md CHANGELOG.md doc "$WORK/pages"
cp LICENSE "$WORK/pages"
cp tools/site/style.css "$WORK/pages"
cp tools/site/mkdocs.yml "$WORK"
quietly mkdocs build --strict --config-file "$WORK/mkdocs.yml" --site-dir "$target"
echo "The manual is in $target/index.html. Its search needs a web server, such as:"
echo "python3 -m http.server --bind 127.0.0.1 --directory $target"
