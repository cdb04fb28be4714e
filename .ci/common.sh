# What the commands of ./run share. They keep the caller's working directory.
# shellcheck shell=bash
set -euo pipefail

ROOT=$(dirname "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")")
BUILD=$ROOT/build
JOBS=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}

# shellcheck source=.ci/install.sh
source "$ROOT/.ci/install.sh"

say() { printf '==> %s\n' "$*" >&2; }

# fail MESSAGE [EXIT_CODE]
fail() {
  printf 'error: %s\n' "$1" >&2
  exit "${2:-1}"
}

# Runs a command, and shows its output only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1) && return
  printf '%s\n' "$output" >&2
  return 1
}

# configure FOLDER [CMAKE_FLAG...]
# The defaults apply to a new folder only, so that a developer's own settings last.
configure() {
  local defaults=()
  if [[ ! -f $1/CMakeCache.txt ]]; then
    # One translation unit a target: gRPC's headers take longer to read than most of our files.
    defaults=(-G Ninja -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=0)
  fi
  if [[ ${CI-} == true && $1 == "$BUILD" ]]; then defaults+=(-DFABSCHED_WARNINGS_AS_ERRORS=ON); fi
  quietly cmake -S "$ROOT" "${defaults[@]}" -B "$@"
}

# compile FOLDER TARGET...
compile() { cmake --build "$1" --parallel "$JOBS" --target "${@:2}" >&2; }

# run_tests NAME FOLDER [CTEST_FLAG...]
# Leaves the results in build/results/NAME.xml.
run_tests() {
  mkdir -p "$BUILD/results"
  ctest --output-junit "$BUILD/results/$1.xml" --parallel "$JOBS" --output-on-failure \
    --no-tests=error --test-dir "${@:2}"
}

build_programs() {
  install_packages build
  say "Building fabsched and fabsched-server, which takes a few minutes the first time"
  local flags=()
  # The tests need packages that the programs do not.
  if [[ ! -f $BUILD/build.ninja && ! -f $BUILD/Makefile ]]; then
    flags=(-DFABSCHED_BUILD_TESTS=OFF)
  fi
  configure "$BUILD" "${flags[@]}"
  compile "$BUILD" fabsched fabsched-server
}
