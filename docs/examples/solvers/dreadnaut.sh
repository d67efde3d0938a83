#!/bin/sh
# nauty's program dreadnaut, for --external. Usage: dreadnaut.sh [--canonical] FILE.
set -eu
task=group
if [ "$1" = --canonical ]; then
  task=canonical
  shift
fi

# Each vertex with its label, in the labels' order. A loop counts as part of the label.
labels=$(awk '
  $1 == "p" { order = $3 }
  $1 == "n" { colour[$2] = $3 }
  $1 == "e" && $2 == $3 { loop[$2] = 1 }
  END { for (v = 1; v <= order; v++) printf "%.0f %d\n", 2 * colour[v] + loop[v], v }' "$1" | sort -n)

graph() {
  awk '
    $1 == "p" { print "As $=1 l=0 -m n=" $3 " g" }
    $1 == "e" && $2 != $3 { print $2 ":" $3 }
    END { print "." }' "$1"
  printf '%s\n' "$labels" | awk '
    { printf "%s%d", NR == 1 ? "f=[" : $1 == label ? "," : "|", $2; label = $1 }
    END { print "]" }'
}

if [ "$task" = canonical ]; then
  # The partition has only the order of the labels, so their values belong to the form.
  printf '%s\n' "$labels" | cut -d ' ' -f 1 | uniq -c
  { graph "$1"; echo '-a c x b'; } | dreadnaut | grep '^ *[0-9]* :'
else
  output=$({ graph "$1"; echo x; } | dreadnaut)
  printf '%s\n' "$output" | sed -n 's/.*grpsize=\([^;]*\);.*/\1/p'
  printf '%s\n' "$output" | sed -n '/^(/p'
fi
