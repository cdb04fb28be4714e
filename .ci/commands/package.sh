#!/usr/bin/env bash
# Builds the Debian package.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../common.sh"

(($# == 0)) || fail "package takes no arguments" 2
install_packages build package
build_programs
say "Packing"
rm -f "$BUILD"/fabsched_*.deb  # One of an earlier version would be installed with it.
cpack --config "$BUILD/CPackConfig.cmake" -B "$BUILD" >&2
say "Install it with: sudo apt-get install $(echo "$BUILD"/fabsched_*.deb)"
