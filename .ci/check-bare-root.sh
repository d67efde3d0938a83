#!/usr/bin/env bash
# Runs the README's two commands on the committed tree, in new Debian roots that have only make and
# git. Usage, as root: check-bare-root.sh [RELEASE...]. It takes about ten minutes for each release.
set -euo pipefail
cd "$(dirname "$0")/.."
[ $# -gt 0 ] || set -- bookworm trixie
sh .make/packages.sh debootstrap debian-archive-keyring

for release in "$@"; do
  root=$(mktemp -d)
  trap 'rm -rf --one-file-system "$root"' EXIT
  chmod 755 "$root"
  debootstrap --variant=minbase --include=make,git "$release" "$root" > /dev/null
  git clone --quiet . "$root/rsvp"
  # The mounts live in a namespace of their own, and end with it.
  unshare --mount sh -ec '
    mount -t proc proc "$0/proc"
    mount --rbind /dev "$0/dev"
    exec chroot "$0" env -i HOME=/root PATH=/usr/sbin:/usr/bin WERROR=1 sh -ec "
      cd /rsvp
      make reproduce-tables OFFLINE=1
      make test"' "$root"
  rm -rf --one-file-system "$root"
  echo "Both commands pass on a bare Debian $release."
done
