# Installs what is missing, and nothing else. Part of common.sh.
# shellcheck shell=bash

as_root() { if ((EUID == 0)); then "$@"; else sudo "$@"; fi; }

# Prints the packages of the named lists in packages/ that are not installed. An entry
# PACKAGE:COMMAND is also met by that command, wherever it came from.
missing_packages() {
  local list entry
  for list; do sed 's/#.*//' "$ROOT/.ci/packages/$list.txt"; done | xargs -n 1 | sort -u |
    while read -r entry; do
      if [[ $entry == *:* ]] && command -v "${entry#*:}" >/dev/null; then continue; fi
      if ! dpkg-query -W -f '${db:Status-Status}\n' "${entry%:*}" 2>/dev/null |
        grep -x installed >/dev/null; then
        echo "${entry%:*}"
      fi
    done
}

# Debian starts a server as soon as it is installed, but the tests start their own.
disable_new_services() {
  [[ -d /run/systemd/system ]] || return 0
  local package
  for package; do
    if [[ $package == haproxy || $package == prometheus ]]; then
      say "Turning off the system service that came with $package"
      as_root systemctl disable --now "$package"
    fi
  done
}

# install_packages LIST...
install_packages() {
  if ! command -v apt-get >/dev/null; then
    say "There is no apt-get, so install the equivalents of these lists in .ci/packages: $*"
    return
  fi
  local missing
  mapfile -t missing < <(missing_packages "$@")
  ((${#missing[@]} > 0)) || return 0
  say "Installing with apt-get$( ((EUID == 0)) || echo ', through sudo'): ${missing[*]}"
  local install=(env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends)
  if ((EUID != 0)) && ! command -v sudo >/dev/null; then
    fail "There is no sudo. As root, run: apt-get update && apt-get install ${missing[*]}"
  fi
  as_root apt-get update -qq >&2 || say "Some package lists could not be updated; trying anyway"
  quietly as_root "${install[@]}" "${missing[@]}"
  disable_new_services "${missing[@]}"
}

install_node_modules() {
  local stamp=$ROOT/.ci/node_modules/.installed-lock.json
  cmp -s "$ROOT/.ci/package-lock.json" "$stamp" && return
  say "Installing the npm packages of .ci/package.json into .ci/node_modules"
  (cd "$ROOT/.ci" && quietly npm ci)
  cp "$ROOT/.ci/package-lock.json" "$stamp"
}
