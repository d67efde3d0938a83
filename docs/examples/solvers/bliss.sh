#!/bin/sh
# The program bliss, for --external. Usage: bliss.sh [--canonical] FILE.
set -eu
if [ "$1" = --canonical ]; then
  bliss -v=0 -can -ocan=/dev/fd/3 "$2" 3>&1 > /dev/null
else
  # bliss prints the order last, and rsvp reads it first.
  output=$(bliss "$1")
  printf '%s\n' "$output" | sed -n 's/^|Aut|: *//p'
  printf '%s\n' "$output" | sed -n 's/^Generator: *//p'
fi
