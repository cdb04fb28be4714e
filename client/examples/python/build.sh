#!/usr/bin/env bash
# shellcheck source=client/examples/common.sh
source "$(dirname "$0")/../common.sh"

generate --python_out="$OUT" --grpc_out="$OUT" --mypy_out=quiet:"$OUT" \
  --mypy_grpc_out=quiet:"$OUT" --plugin=protoc-gen-grpc="$(command -v grpc_python_plugin)"
# Debian's Python, which has Debian's gRPC.
launch_with env PYTHONPATH="$OUT" /usr/bin/python3 "$PWD/solve.py"
