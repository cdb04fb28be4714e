#!/usr/bin/env bash
# Runs the tests under sanitizers, with assertions on.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../common.sh"

# GCC 12's sanitizers crash at random under the wider address randomisation of newer kernels.
if [[ -z ${FABSCHED_FIXED_ADDRESSES-} ]] && setarch -R true 2>/dev/null; then
  FABSCHED_FIXED_ADDRESSES=1 exec setarch -R bash "$0" "$@"
fi

# The ordinary build has run the whole of each seeded sweep.
export FABSCHED_SWEEP=${FABSCHED_SWEEP-0.2}

# build_with SANITIZERS FOLDER TARGET...
build_with() {
  say "Building with -fsanitize=$1"
  # Debug information would double the time, and -O1 add half. Reports still name functions.
  configure "$2" -DFABSCHED_SANITIZE="$1" -DCMAKE_BUILD_TYPE=Debug \
    -DCMAKE_CXX_FLAGS_DEBUG="-Og -D_GLIBCXX_ASSERTIONS"
  compile "${@:2}"
}

address() {
  build_with address,undefined "$BUILD/address" all
  # One test preloads a library into the server, ahead of the sanitizer's own.
  ASAN_OPTIONS=verify_asan_link_order=0 UBSAN_OPTIONS=print_stacktrace=1 \
    LSAN_OPTIONS="suppressions='$ROOT/.ci/leaks.supp':print_suppressions=0" \
    run_tests address "$BUILD/address" --label-exclude external --exclude-regex '_in_browser$'
}

# Debian's gRPC is not instrumented, so only the code that is free of it can be checked. A test of
# the core that starts threads says so in its name, and no other can race.
thread() {
  build_with thread "$BUILD/thread" tests/server/pool/all tests_on_threads
  run_tests thread-core "$BUILD/thread/tests/core" --tests-regex OnThreads
  run_tests thread-pool "$BUILD/thread/tests/server/pool"
}

(($# > 0)) || set -- address thread
for kind; do
  [[ $kind == address || $kind == thread ]] || fail "The kinds are address and thread, not $kind" 2
done
install_packages build test
for kind; do "$kind"; done
