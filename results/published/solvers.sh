#!/bin/sh
# The published comparison of solvers. Usage: solvers.sh FOLDER [FLAG...], from the top of the
# repository, with rsvp and dejavu 2.1 on the PATH. Giving it again resumes it.
set -eu
folder=$1
shift
families="ag all-graphs brec cexp cfi cfi-modular cfi-published chh cmz complete csl d3
  disconnected exp f-lex graph8c grid grid-w had had-sw hypercubes latin latin-sw lattice miyazaki
  miyazaki-series mz mz-aug mz-aug2 paley paulus pg pp r2 ran10 ran2 ranreg rantree rnd-3-reg s2
  sat-cfi shrikhande-rook srg sts sts-sw t2 tnn triang usr z2 z3"
dejavu='dejavu=python3 docs/examples/solvers/dejavu.py'

measure() {
  task=$1
  shift
  # shellcheck disable=SC2086
  rsvp run $families --task "$task" --methods solvers --timeout 10 --give-up --threads 1 \
    --memory 8192 --max-vertices 140000 --resume --out "$folder/$task" "$@"
}

# Each run has one core. dejavu has no canonical forms.
measure pairs --max-pairs 6 --external-pair-stream "$dejavu" "$@" &
pairs=$!
measure symmetries --max-graphs 8 --external-stream "$dejavu" "$@"
measure canonical --max-graphs 8 "$@"
wait "$pairs"

{
  echo '# Time against order, for each family'
  echo
  echo '| Family | Pairs | Groups | Canonical forms |'
  echo '|---|---|---|---|'
  for family in $families; do
    printf '| `%s` |' "$family"
    for task in pairs symmetries canonical; do
      plot="$task/solver-plots/order-$family.svg"
      if [ -f "$folder/$plot" ]; then printf ' ![%s](%s)' "$task" "$plot"; fi
      printf ' |'
    done
    echo
  done
} > "$folder/plots.md"
