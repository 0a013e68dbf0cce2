#!/usr/bin/env bash
# Runs test.lua in a real Neovim. Set LOGAND to test a binary other than a fresh debug build.
set -euo pipefail

plugin=$(cd "$(dirname "$0")" && pwd)
root=$plugin/../..
nvim=$("$plugin/install.sh")

if [[ -z ${LOGAND:-} ]]; then
  cargo build --quiet --manifest-path "$root/Cargo.toml" --package logand
  LOGAND=${CARGO_TARGET_DIR:-$root/target}/debug/logand
fi

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cp "$LOGAND" "$scratch/logand"
cd "$scratch"
PATH=$scratch:$PATH XDG_STATE_HOME=$scratch \
  "$nvim" --clean --headless -n --cmd "lua vim.opt.runtimepath:prepend([[$plugin]])" -l "$plugin/test.lua"
