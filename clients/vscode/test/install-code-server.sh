#!/usr/bin/env bash
# Installs code-server (VS Code served to a browser) from npm into the folder given, unless it is there.
# Its own install script downloads binaries; this builds the three native modules it needs instead.
set -euo pipefail

folder=$1
version=$2
[ -e "$folder/installed" ] && exit 0

ripgrep=$(command -v rg) || { echo "The VS Code tests need ripgrep (rg) on PATH." >&2; exit 2; }
npm_config_nodedir=$(dirname "$(dirname "$(readlink -f "$(command -v node)")")")
export npm_config_nodedir JOBS=2
flags=(--ignore-scripts --no-audit --no-fund --loglevel=error)

echo "Installing code-server $version into $folder"
mkdir -p "$folder"
cd "$folder"
rm -rf node_modules package-lock.json
echo '{"private": true}' > package.json
npm install --save-exact "${flags[@]}" "code-server@$version"
# `npm test` hands down the ignore-scripts of our .npmrc, with which a rebuild would do nothing.
npm_config_build_from_source=true npm rebuild --ignore-scripts=false argon2

cd node_modules/code-server/lib/vscode
npm install --omit=dev "${flags[@]}"
(cd extensions && npm install --omit=dev "${flags[@]}")
npm rebuild --ignore-scripts=false @vscode/spdlog native-watchdog
ln -sfn node_modules node_modules.asar
mkdir -p node_modules/@vscode/ripgrep/bin
ln -sf "$ripgrep" node_modules/@vscode/ripgrep/bin/rg

touch "$folder/installed"
