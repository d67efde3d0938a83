#!/bin/sh
# Installs those of the given Debian packages that are missing. A package that releases name
# differently is given as NAME/OTHER, and the first that this system offers is taken.
set -eu
if ! command -v apt-get > /dev/null; then
  echo "This system has no apt, so nothing is installed. docs/installing.md lists what is needed." >&2
  exit 0
fi

is_installed() { dpkg-query -W -f '${Status}' "$1" 2> /dev/null | grep -q 'ok installed'; }
is_offered() { LC_ALL=C apt-cache policy "$1" | grep -q 'Candidate: [0-9]'; }

# first TEST NAME/OTHER prints the first name that passes the test.
first() {
  for name in $(echo "$2" | tr / ' '); do
    if "$1" "$name"; then echo "$name" && return; fi
  done
  return 1
}

missing=
for names in "$@"; do
  first is_installed "$names" > /dev/null || missing="$missing $names"
done
[ -n "$missing" ] || exit 0

echo "Installing missing packages:$missing" >&2
sudo=
if [ "$(id -u)" != 0 ]; then
  sudo=sudo
  if ! command -v sudo > /dev/null; then
    echo "That needs root or sudo. If you have your own copies, give make PACKAGES=no." >&2
    echo "docs/installing.md shows how to get them without root." >&2
    exit 1
  fi
fi
# One stale source fails the update, and the others may still have the packages.
$sudo apt-get update -qq || true

chosen=
for names in $missing; do
  if ! chosen="$chosen $(first is_offered "$names")"; then
    echo "apt offers no package $names. With your own copy of it, give make PACKAGES=no." >&2
    exit 1
  fi
done
# shellcheck disable=SC2086
$sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $chosen > /dev/null
