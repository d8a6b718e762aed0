# shellcheck shell=bash
# Sourced by every script: strict mode, the repository as working directory, and the cache.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

cache=${XDG_CACHE_HOME:-$HOME/.cache}/ws281x
# Without cached bytecode, each start compiles all of Home Assistant anew.
unset PYTHONDONTWRITEBYTECODE
# Debian leaves `ip` off an ordinary user's path.
PATH=$PATH:/usr/sbin:/sbin

# Progress goes to standard error, since several scripts print a path as their result.
say() { printf '==> %s\n' "$*" >&2; }
fail() { printf 'error: %s\n' "$*" >&2; exit 1; }
has() { command -v "$1" >/dev/null; }

# Hold the named lock until the script ends, so that two runs never build the same thing.
lock() {
  mkdir -p "$cache"
  has flock || return 0
  exec 9>"$cache/$1.lock"
  flock --nonblock 9 || { say "Waiting for another run to set up $1"; flock 9; }
}
