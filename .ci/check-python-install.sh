#!/usr/bin/env bash
# Installs the Python package from the committed tree's git URL. Then installs the wheel in dist/ as a
# plain user in a new root of the oldest Debian at hand, under the oldest and a recent Python. Each
# runs outside the checkout. Run it as root, after `make` and `make wheel`. It takes about eight minutes.
set -euo pipefail
cd "$(dirname "$0")/.."
source_dir=$PWD
sh .make/packages.sh debootstrap debian-archive-keyring python3-dev python3-venv
work=$(mktemp -d)
trap 'rm -rf --one-file-system "$work"' EXIT
chmod 755 "$work"

python3 -m venv "$work/venv"
"$work/venv/bin/pip" install -q "git+file://$source_dir"
(cd "$work" && venv/bin/rsvp reproduce --offline --cache cache | tail -n 5 &&
  venv/bin/python "$source_dir/docs/examples/eigenvalues.py" | tail -n 5)
echo "The package works when installed from git."

build/wheel/environment/bin/auditwheel show dist/*.whl | tr '\n' ' ' |
  grep -Eo 'is consistent with the following platform tag: *"manylinux_2_(1[0-9]|2[0-8])_[^"]*"'

root=$work/root
debootstrap --variant=minbase bullseye "$root" > /dev/null
mkdir -m 777 "$root/user"
cp -r docs "$root/user"
for version in 3.10 3.13; do
  # Debian 11 has only Python 3.9.
  micromamba create --quiet --yes --prefix "$root/opt/$version" --relocate-prefix "/opt/$version" \
    --override-channels --channel conda-forge "python=$version"
  "$work/venv/bin/pip" download -q --python-version "$version" --only-binary :all: \
    --platform manylinux_2_28_x86_64 --platform manylinux2014_x86_64 \
    --dest "$root/user/wheels-$version" dist/*.whl networkx
  # The mounts live in a namespace of their own, and end with it.
  unshare --mount --net sh -ec '
    mount -t proc proc "$0/proc"
    mount --rbind /dev "$0/dev"
    exec chroot --userspec nobody:nogroup "$0" env -i HOME=/user PATH="/user/$1/bin:/usr/bin:/bin" sh -ec "
      cd /user
      /opt/$1/bin/python -m venv $1
      pip install -q --no-index wheels-$1/*
      rsvp reproduce --offline
      rsvp counterexample wl1
      rsvp run shrikhande-rook --external \"nx=python docs/examples/networkx_wl.py\" \
        --external-pair \"mine=python docs/examples/solvers/backtracking.py\"
      python docs/examples/eigenvalues.py"' "$root" "$version" | tail -n 30
  echo "The wheel works without root on a bare Debian 11, under Python $version."
done
