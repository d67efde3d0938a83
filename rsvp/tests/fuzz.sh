#!/bin/sh
# Usage: fuzz.sh BUILD SECONDS FORMAT. Fuzzes one reader from the sample files, with a fixed seed.
set -eu
mkdir -p "$1/corpus/$3"
if [ "$3" = proof ]; then samples=proofs; else samples=samples; fi
if RSVP_FUZZ_FORMAT=$3 "$1/bin/rsvp-fuzz" -seed=1 -max_total_time="$2" -max_len=2048 -timeout=10 \
  -artifact_prefix="$1/$3-" "$1/corpus/$3" "$(dirname "$0")/$samples" 2> "$1/$3.log"; then
  echo "$3: $(tail -n 1 "$1/$3.log")"
else
  tail -n 40 "$1/$3.log"
  exit 1
fi
