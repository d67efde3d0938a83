#!/usr/bin/env bash
# Runs the Slurm recipe of docs/runs.md, as it is written there, on a one-node Slurm from
# Debian's packages. Run it as root, after `make`, on a machine that runs no Slurm of its own.
set -euo pipefail
cd "$(dirname "$0")/.."
sh .make/packages.sh slurmctld slurmd slurm-client munge
work=$(mktemp -d)
chmod 755 "$work"
stop() {
  for daemon in slurmd slurmctld munged; do
    [ ! -f "$work/$daemon.pid" ] || kill "$(cat "$work/$daemon.pid")" || true
  done
  sleep 2
  rm -rf "$work"
}
trap stop EXIT

mkdir "$work/state" "$work/spool" "$work/run" "$work/bin"
mungekey --create --keyfile "$work/munge.key"
munged --force --key-file "$work/munge.key" --socket "$work/munge.socket" \
  --pid-file "$work/munged.pid" --log-file "$work/munged.log" --seed-file "$work/munge.seed"
export SLURM_CONF=$work/slurm.conf
node=$(hostname -s)
cat > "$SLURM_CONF" << END
ClusterName=check
SlurmctldHost=$node(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthInfo=socket=$work/munge.socket
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
SlurmctldLogFile=$work/slurmctld.log
SlurmdLogFile=$work/slurmd.log
NodeName=$node NodeAddr=127.0.0.1 CPUs=$(nproc) RealMemory=16000
PartitionName=all Nodes=ALL Default=YES
END
slurmctld
slurmd
for _ in $(seq 30); do
  [ "$(sinfo --noheader --format=%t)" != idle ] || break
  sleep 1
done
[ "$(sinfo --noheader --format=%t)" = idle ] || { cat "$work"/slurm*.log; exit 1; }

# The recipe's rsvp takes only small graphs here, so that the check ends in minutes.
cat > "$work/bin/rsvp" << END
#!/bin/sh
[ "\$1" != reproduce ] || set -- "\$@" --max-vertices 60
exec '$PWD/build/bin/rsvp' "\$@"
END
chmod +x "$work/bin/rsvp"
recipe=$(sed -n '/^sbatch /,/^rsvp merge /p' docs/runs.md)
export PATH=$work/bin:$PATH XDG_CACHE_HOME=$work/cache
cd "$work/run"
sh -ec "$recipe" > /dev/null
rsvp reproduce --scale full --offline --out alone > /dev/null
cmp full/table1.json alone/table1.json
cmp full/table2.json alone/table2.json

# Usage: split NAME RESULT ARGUMENT... The recipe, with another command in place of `reproduce`.
split() {
  name=$1 result=$2
  shift 2
  mkdir "$work/$name"
  cd "$work/$name"
  sh -ec "${recipe/reproduce --scale full --offline/$*}" > /dev/null
  rsvp "$@" --out alone > /dev/null
  cmp "full/$result" "alone/$result"
}
split levels levels.csv run all-graphs --level vertex --offline
split census pair.g6 counterexample spectrum --census --max-vertices 8
echo "The Slurm recipe gives the tables of a single run, for pairs, for vertices and for a census."
