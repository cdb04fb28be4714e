#!/usr/bin/env bash
# shellcheck source=client/examples/common.sh
source "$(dirname "$0")/../common.sh"

mkdir -p "$OUT/src"
generate --go_out="$OUT/src" --go-grpc_out="$OUT/src"
cp ../../../proto/service_config.json "$OUT"
# Debian's Go libraries are a GOPATH, not modules.
GO111MODULE=off GOPATH=$OUT:/usr/share/gocode CGO_ENABLED=0 go build -o "$OUT/solve" solve.go
