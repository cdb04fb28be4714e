#!/usr/bin/env bash
# Solves the bundled furnace area through a real server.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../common.sh"

# shellcheck source=.ci/server.sh
source "$ROOT/.ci/server.sh"

build_programs
start_server "$BUILD/bin/fabsched-server"
say "Started fabsched-server on $SERVER_ADDRESS"

say "Streaming ever better schedules for the 60 lots of docs/examples/area.json, for 5 s"
"$BUILD/bin/fabsched" solve "$ROOT/docs/examples/area.json" --server "$SERVER_ADDRESS" \
  --now "$(date +%F)T06:00" --time-unit min --time-limit 5s --report "$BUILD/report.html"

stop_server
say "Stopped the server. Open the report in a browser: $BUILD/report.html"
