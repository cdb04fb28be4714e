#!/usr/bin/env bash
# Runs the checks named, or all of them. One that fails does not stop the rest.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../common.sh"

CHECKS=(format layers proto shell python typescript java go cpp definitions tidy)
EXAMPLES=$BUILD/examples
LINT=$BUILD/lint
PATH=$ROOT/.ci/node_modules/.bin:$PATH
cd "$ROOT"

# on_files PATTERN... -- COMMAND...
# Runs the command on the matching files that git tracks, or would.
on_files() {
  local patterns=() files=() file
  while [[ $1 != -- ]]; do patterns+=("$1") && shift; done
  while IFS= read -r -d '' file; do
    if [[ -f $file ]]; then files+=("$file"); fi
  done < <(git ls-files -z --cached --others --exclude-standard -- "${patterns[@]}")
  ((${#files[@]} > 0)) || fail "git knows of no file like ${patterns[*]}"
  "${@:2}" "${files[@]}"
}

build_example() { "client/examples/$1/build.sh" "$EXAMPLES/$1"; }

check_format() { on_files '*.cc' '*.h' -- clang-format-19 --dry-run --Werror; }

# forbid_includes PATTERN PATH...
forbid_includes() {
  if git grep --untracked -nE "#include \"($1)/" -- "${@:2}"; then fail "Includes point one way"; fi
}

check_layers() {
  forbid_includes core client ':!client/examples'
  forbid_includes client server
  forbid_includes 'client|server|fabsched' core
  forbid_includes 'core/(construct|search|evolve|bound|special|paper)' core/{model,check,solution}
  forbid_includes 'core/(search|evolve|special|paper)' core/{construct,bound}
  forbid_includes 'core/(evolve|special|paper)' core/search
  forbid_includes 'core/(special|paper)' core/evolve
  forbid_includes 'core/(search|evolve)' core/paper
  forbid_includes core/special/two_stage core/special/flow_line
  forbid_includes core/special/flow_line core/special/two_stage
}

check_proto() {
  buf lint
  buf format --diff --exit-code
  buf breaking --against proto/baseline.binpb
}

check_shell() { on_files '*.sh' run .ci/run -- shellcheck --external-sources; }

check_python() {
  on_files '*.py' -- /usr/bin/python3 -m flake8 --max-line-length 100 --extend-ignore E203
  build_example python
  MYPYPATH=$EXAMPLES/python on_files '.ci/*.py' 'client/*.py' 'docs/*.py' 'tests/bench/*.py' \
    ':!*_test.py' -- /usr/bin/python3 -m mypy --config-file .ci/mypy.ini
}

check_typescript() {
  on_files '*.js' '*.mjs' '*.ts' -- biome lint --config-path .ci/biome.json --error-on-warnings
  build_example typescript
  local project
  for project in client/*/page; do tsc --project "$project"; done
}

check_java() {
  on_files '*.java' -- checkstyle -c .ci/checkstyle.xml
  build_example java
}

check_go() {
  local changes
  changes=$(on_files '*.go' -- gofmt -d)
  [[ -z $changes ]] || fail "$changes"
  build_example go
  GO111MODULE=off GOPATH=$EXAMPLES/go:/usr/share/gocode CGO_ENABLED=0 \
    go vet client/examples/go/solve.go
}

# Leaves a compilation database and the generated headers in $LINT.
prepare_tidy() {
  # As a debug build, so that assertions are checked too. Clang cannot read what GCC precompiles.
  configure "$LINT" -DCMAKE_BUILD_TYPE=Debug -DCMAKE_DISABLE_PRECOMPILE_HEADERS=ON
  local generated
  mapfile -t generated < <(ninja -C "$LINT" -t targets all | grep -o '^[^/].*\.pb\.h')
  compile "$LINT" "${generated[@]}"
}

# This example is a project of its own, which sees the headers as they are installed.
check_cpp() {
  prepare_tidy
  clang-tidy-22 --quiet client/examples/cpp/*.cc -- -std=c++20 \
    -isystem "$LINT/deploy/package" -isystem "$LINT/proto"
}

# Two definitions of one name are undefined behaviour, which neither the compiler nor the linker
# sees while they are in different units. So this reads all headers as one unit. A type that is in
# no header must be private to its file, which clang-tidy's misc-use-internal-linkage sees to.
check_definitions() {
  prepare_tidy
  on_files '*.h' -- printf '#include "%s"\n' |
    g++ -std=c++20 -fsyntax-only -Werror=redundant-decls -fmax-errors=1 -I . \
      -isystem "$LINT/proto" -x c++ -
}

check_tidy() {
  prepare_tidy
  /usr/bin/python3 .ci/tidy.py "$LINT" --jobs "$JOBS" --only "${FABSCHED_TIDY_ONLY-}"
}

(($# > 0)) || set -- "${CHECKS[@]}"
for check; do
  [[ " ${CHECKS[*]} " == *" $check "* ]] || fail "The checks are ${CHECKS[*]}, not $check" 2
done
install_packages build test examples shift lint
install_node_modules

failed=()
for check; do
  say "Checking: $check"
  # Not `check || ...`, under which a failure inside the function would go unnoticed.
  set +e
  (
    set -e
    "check_$check"
  )
  status=$?
  set -e
  ((status == 0)) || failed+=("$check")
done
((${#failed[@]} == 0)) || fail "These checks failed: ${failed[*]}"
say "All checks passed"
