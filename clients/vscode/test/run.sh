#!/usr/bin/env bash
# Packs the extension and tests it in real VS Code. The first argument may name one file, as `formats` does.
# The others go to Node's test runner.
# Takes enface-server, python, chromium and rg from PATH.
set -euo pipefail
cd "$(dirname "$0")/.."

files="*"
if [[ ${1:--} != -* ]]; then files=$1; shift; fi

version=4.100.3
export CODE_SERVER_HOME=${XDG_CACHE_HOME:-$HOME/.cache}/enface-hosts/code-server-$version
bash test/install-code-server.sh "$CODE_SERVER_HOME" "$version"

npm run --silent package
rm -rf out
npx --no-install esbuild test/*.test.ts --bundle --platform=node --packages=external --sourcemap --outdir=out --log-level=warning
node --enable-source-maps --test --test-concurrency=1 --test-reporter=spec "$@" out/$files.test.js
