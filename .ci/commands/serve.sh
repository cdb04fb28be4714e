#!/usr/bin/env bash
# Runs the server with the flags given.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../common.sh"

build_programs
say "Starting fabsched-server; Ctrl-C drains and stops it"
exec "$BUILD/bin/fabsched-server" "$@"
