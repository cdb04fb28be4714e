#!/usr/bin/env bash
# Runs each fuzzer for some seconds, on a corpus that it keeps in build/fuzz/.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../common.sh"

seconds=${1-60}
[[ $seconds =~ ^[1-9][0-9]*$ ]] || fail "Give a whole number of seconds, not $seconds" 2
fuzzers=(csv_fuzzer request_fuzzer)
folder=$BUILD/fuzz

install_packages build test fuzz
say "Building the fuzzers"
CC=clang-19 CXX=clang++-19 configure "$folder" -DFABSCHED_FUZZ=ON \
  -DFABSCHED_SANITIZE=fuzzer-no-link,address,undefined
compile "$folder" "${fuzzers[@]}"
for fuzzer in "${fuzzers[@]}"; do
  say "Running $fuzzer for $seconds s"
  mkdir -p "$folder/corpus/$fuzzer"
  # The request fuzzer makes its own seeds.
  if [[ $fuzzer == csv_fuzzer ]]; then cp "$ROOT"/tests/fuzz/seeds/* "$folder/corpus/$fuzzer"; fi
  "$folder/bin/$fuzzer" -max_total_time="$seconds" -artifact_prefix="$folder/" \
    "$folder/corpus/$fuzzer"
done
