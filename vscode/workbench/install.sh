#!/bin/sh
# Installs the VS Code that the tests drive. Its own install scripts would download binaries, so
# they are skipped, and the few native parts that it needs are compiled here.
set -eu
cd "$(dirname "$0")"
stamp=node_modules/.installed
wanted="$(node --version) $(cat package-lock.json install.sh | cksum)"
[ "$(cat $stamp 2>/dev/null)" = "$wanted" ] && exit 0

echo "Installing code-server for the tests"
node=$(readlink -f "$(command -v node)")
export npm_config_nodedir="${node%/bin/*}" npm_config_build_from_source=true npm_config_loglevel=error JOBS=max
npm ci --ignore-scripts
npm rebuild argon2
(
  cd node_modules/code-server/lib/vscode
  npm install --omit=dev --ignore-scripts --no-audit --no-fund
  npm rebuild @vscode/spdlog native-watchdog
  npm explore node-pty -- node-gyp rebuild >/dev/null
  mkdir -p node_modules/@vscode/ripgrep/bin
  ln -sf "$(command -v rg)" node_modules/@vscode/ripgrep/bin/rg
)
echo "$wanted" >$stamp
