#!/usr/bin/env bash
# Builds the image with buildah and solves the example in it. It needs root, but neither a
# container engine nor an image registry: the base is made from this machine's Debian sources.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../.ci/common.sh"

((EUID == 0)) || fail "Run this as root"
install_packages image
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export BUILDAH_ISOLATION=chroot
buildah() {
  command buildah --storage-driver vfs --root "$scratch/root" --runroot "$scratch/run" "$@"
}

say "Making a minimal Debian 12"
sources=/etc/apt/sources.list.d/debian.sources
[[ -f $sources ]] || sources=/etc/apt/sources.list
quietly mmdebstrap --variant=minbase bookworm "$scratch/base.tar" "$sources"
base=$(buildah from scratch)
quietly buildah add "$base" "$scratch/base.tar" /
quietly buildah commit --rm "$base" localhost/base

say "Building the image"
buildah bud --pull-never --build-arg BASE=localhost/base -f "$ROOT/docker/Dockerfile" \
  -t localhost/fabsched "$ROOT"

say "Solving the example through the image's server"
container=$(buildah from --pull-never localhost/fabsched)
# The container shares this machine's network, so start_server keeps it to loopback.
# shellcheck disable=SC2016
buildah run --volume "$ROOT:/src:ro" "$container" -- bash -c '
  source /src/.ci/common.sh
  source /src/.ci/server.sh
  ((EUID != 0)) || fail "The image runs as root"
  if command -v g++; then fail "The image has a compiler"; fi
  start_server fabsched-server
  fabsched solve /src/docs/examples/jobs100.json --server "$SERVER_ADDRESS" >/dev/null
  stop_server
  say "The image works as user $EUID, and holds $(du -shx / 2>/dev/null | cut -f 1)"'
