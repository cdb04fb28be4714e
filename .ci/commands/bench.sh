#!/usr/bin/env bash
# Runs one suite of benchmarks with its arguments, or all that need no data of others.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../common.sh"
# shellcheck source=.ci/server.sh
source "$ROOT/.ci/server.sh"

build_benchmarks() {
  install_packages build test
  say "Building the benchmarks"
  configure "$BUILD" -DFABSCHED_BUILD_TESTS=ON
  compile "$BUILD" fabsched fabsched-server load_bench search_benchmarks
}

simulate_shifts() (
  install_packages shift
  "$ROOT/client/examples/python/build.sh" "$BUILD/examples/python"
  start_server "$BUILD/bin/fabsched-server"
  PYTHONPATH=$BUILD/examples/python:$ROOT/client/examples/python /usr/bin/python3 -B \
    "$ROOT/tests/bench/shift/shift_bench.py" --server "$SERVER_ADDRESS" --plot "$BUILD/shift.svg" "$@"
)

# Arguments that name no suite are for the search's.
case ${1-} in
  '') suites=(search trouble load replan shift) ;;
  search | trouble | load | replan | shift | public) suites=("$1") && shift ;;
  *) suites=(search) ;;
esac

if [[ ${suites[*]} =~ search|load ]]; then build_benchmarks; else build_programs; fi

status=0
for suite in "${suites[@]}"; do
  say "Running the $suite benchmarks, which need the machine to themselves"
  case $suite in
    search) "$ROOT/tests/bench/search/run.sh" "$BUILD" "$@" ;;
    trouble) python3 -B "$ROOT/tests/bench/trouble_bench.py" --fabsched "$BUILD/bin/fabsched" "$@" ;;
    load) "$BUILD/bin/load_bench" "$@" ;;
    replan) python3 -B "$ROOT/tests/bench/replan_bench.py" "$BUILD/bin/fabsched" "$@" ;;
    shift) simulate_shifts "$@" ;;
    public) python3 -B "$ROOT/tests/bench/public/public_bench.py" --fabsched "$BUILD/bin/fabsched" "$@" ;;
  esac || status=1
done
exit "$status"
