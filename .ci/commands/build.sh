#!/usr/bin/env bash
# Builds the two programs.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../common.sh"

(($# == 0)) || fail "build takes no arguments" 2
build_programs
say "The programs are in $BUILD/bin"
