# What the build.sh of each example shares. Each leaves a program called `solve` in the folder given.
# shellcheck shell=bash
set -euo pipefail

mkdir -p "${1:?Usage: build.sh FOLDER}"
OUT=$(realpath "$1")
cd "$(dirname "$0")"

# generate PROTOC_FLAG...
generate() { protoc --proto_path=../../../proto "$@" ../../../proto/fabsched/v1/*.proto; }

# launch_with COMMAND...
launch_with() {
  printf '#!/usr/bin/env bash\nexec %s"$@"\n' "$(printf '%q ' "$@")" >"$OUT/solve"
  chmod +x "$OUT/solve"
}
