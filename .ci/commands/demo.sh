#!/usr/bin/env bash
# Solves the bundled example through a real server.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../common.sh"

# shellcheck source=.ci/server.sh
source "$ROOT/.ci/server.sh"

build_programs
start_server "$BUILD/bin/fabsched-server"
say "Started fabsched-server on $SERVER_ADDRESS"

say "Streaming ever shorter schedules for the 100 jobs of docs/examples/jobs100.json, for 5 s"
"$BUILD/bin/fabsched" solve "$ROOT/docs/examples/jobs100.json" --server "$SERVER_ADDRESS" \
  --time-limit 5s --report "$BUILD/report.html"

stop_server
say "Stopped the server. Open the report in a browser: $BUILD/report.html"
