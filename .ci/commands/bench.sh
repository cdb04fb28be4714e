#!/usr/bin/env bash
# Runs one suite of benchmarks with its arguments, or all that need no data of others.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../common.sh"

# Arguments that name no suite are for the search's.
case ${1-} in
  '') suites=(search load replan) ;;
  search | load | replan | public) suites=("$1") && shift ;;
  *) suites=(search) ;;
esac

install_packages build test
say "Building the benchmarks"
configure "$BUILD" -DFABSCHED_BUILD_TESTS=ON
compile "$BUILD" fabsched fabsched-server load_bench search_benchmarks

status=0
for suite in "${suites[@]}"; do
  say "Running the $suite benchmarks, which need the machine to themselves"
  case $suite in
    search) "$ROOT/tests/bench/search/run.sh" "$BUILD" "$@" ;;
    load) "$BUILD/bin/load_bench" "$@" ;;
    replan) python3 "$ROOT/tests/bench/replan_bench.py" "$BUILD/bin/fabsched" "$@" ;;
    public) python3 -B "$ROOT/tests/bench/public/public_bench.py" --fabsched "$BUILD/bin/fabsched" "$@" ;;
  esac || status=1
done
exit "$status"
