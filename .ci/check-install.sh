#!/usr/bin/env bash
# Installs the program and the library, and uses them as an outside project would.
set -euo pipefail
source_dir=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

cmake --install build --prefix "$work/prefix" > /dev/null
(cd build && cpack -B "$work/package" > /dev/null)
dpkg-deb --extract "$work"/package/*.deb "$work/unpacked"
test -f "$work/unpacked/usr/share/bash-completion/completions/rsvp"
"$work/unpacked/usr/bin/rsvp" --version

# An empty folder is mounted over the source and build trees where namespaces allow it.
hidden=(unshare --map-root-user --mount sh -c 'mount -t tmpfs none "$0" && exec "$@"' "$source_dir")
mkdir "$work/elsewhere"
cd "$work/elsewhere"
if ! "${hidden[@]}" test ! -e "$source_dir/Makefile"; then
  echo "No mount namespace here: checking instead that the program names no source path."
  if grep -qF "$source_dir" "$work/prefix/bin/rsvp"; then exit 1; fi
  hidden=()
fi
"${hidden[@]}" "$work/prefix/bin/rsvp" reproduce --offline --cache cache "$@" | tail -n 8
test "$(grep -c '"origin": "\(constructed\|analogue\)"' results/latest/table1.json)" = 19
test "$(grep -c '"origin": "\(constructed\|analogue\)"' results/latest/table2.json)" = 12

cp -r "$source_dir/docs/examples/library" example
try_example() {
  cmake -S example -B "$1" -G Ninja "${@:2}" > /dev/null
  cmake --build "$1" > /dev/null
  "$1/example" "$source_dir/rsvp/tests/samples/house.g6" | grep -x 'a house'
}
try_example installed -DCMAKE_PREFIX_PATH="$work/prefix"
"$work/prefix/bin/rsvp" run paulus --offline --cache cache --methods rsvp \
  --external-stream mine=installed/variant | grep -E '^mine +150$'
try_example fetched -DRSVP_GIT_URL="file://$source_dir" \
  -DRSVP_GIT_TAG="$(git -C "$source_dir" rev-parse HEAD)"
if grep -qiE '^(CURL|NAUTY|BLISS|GTest)_' fetched/CMakeCache.txt; then
  echo "The library alone must not look for curl, a solver or the test framework." >&2
  exit 1
fi
