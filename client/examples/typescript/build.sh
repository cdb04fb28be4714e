#!/usr/bin/env bash
# shellcheck source=client/examples/common.sh
source "$(dirname "$0")/../common.sh"

modules=$(realpath ../../../.ci/node_modules)
generate --plugin="$modules/.bin/protoc-gen-es" --es_out=target=ts,import_extension=js:"$OUT"
cp solve.ts "$OUT"
cd "$OUT"
ln -sfn "$modules" node_modules
echo '{"type": "module"}' >package.json
node_modules/.bin/tsc --strict --skipLibCheck --target es2022 --module node16 --types node solve.ts
launch_with node "$OUT/solve.js"
