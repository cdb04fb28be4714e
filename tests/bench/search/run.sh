#!/usr/bin/env bash
# Usage: run.sh BUILD_DIR [PART...], where a part is moves, threads, size, areas, quality or proof.
#    or: run.sh BUILD_DIR ablation SECONDS SEEDS PROBLEM.json...
set -euo pipefail

build=$1
shift
[[ ${1-} != ablation ]] || exec "$build/bin/search_bench" "$@"
(($# > 0)) || set -- moves threads size areas quality proof

for part in "$@"; do
  case $part in
    moves) "$build/bin/moves_bench" ;;
    quality) "$build/bin/search_bench" quality "$build/convergence.svg" ;;
    *) "$build/bin/search_bench" "$part" ;;
  esac
  echo
done
