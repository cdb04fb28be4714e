# A server on free loopback ports, which does not outlive the script. Needs common.sh.
# shellcheck shell=bash

# start_server PROGRAM
# Sets SERVER_ADDRESS.
start_server() {
  SERVER_LOG=$(mktemp)
  "$1" --listen 127.0.0.1:0 --metrics-listen 127.0.0.1:0 2>"$SERVER_LOG" &
  SERVER_PID=$!
  trap stop_server EXIT
  for _ in {1..600}; do
    SERVER_ADDRESS=$(sed -n 's/.*"listen":"\([^"]*\)".*/\1/p' "$SERVER_LOG")
    [[ -z $SERVER_ADDRESS ]] || return 0
    kill -0 "$SERVER_PID" 2>/dev/null || break
    sleep 0.05
  done
  cat "$SERVER_LOG" >&2
  fail "The server did not start"
}

stop_server() {
  trap - EXIT
  rm -f "$SERVER_LOG"
  # Ctrl-C reaches the server too, so it may be gone.
  kill "$SERVER_PID" 2>/dev/null || true
  wait "$SERVER_PID"
}
