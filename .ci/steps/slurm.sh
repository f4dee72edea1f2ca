#!/usr/bin/env bash
# Starts a one-node Slurm on 127.0.0.1, and runs scripts/batch.sbatch on it as a job array: anew, and then to resume all
# of its tasks or some.
set -euo pipefail

root=$PWD
PLANISH=$(realpath "${PLANISH:-target/release/planish}")
work=$(mktemp -d)
export PLANISH SLURM_CONF="$work/slurm.conf"
daemons=()

finish() {
    [ "$?" = 0 ] || tail -n 20 "$work"/*.log >&2
    [ "${#daemons[@]}" = 0 ] || { kill "${daemons[@]}" && wait; } || true
    rm -rf "$work"
}
trap finish EXIT
cd "$work"

read -r controller_port node_port < <(python3 -c '
import socket
print(*(free.getsockname()[1] for free in [socket.create_server(("127.0.0.1", 0)) for _ in range(2)]))')
mkdir state spool
cat >"$SLURM_CONF" <<CONFIGURATION
ClusterName=planish
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=$controller_port
SlurmdPort=$node_port
SlurmUser=$(id -un)
SlurmdUser=$(id -un)
AuthType=auth/none
CredType=cred/none
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
NodeName=localhost NodeAddr=127.0.0.1 CPUs=12 RealMemory=32768
PartitionName=all Nodes=localhost Default=YES State=UP
CONFIGURATION
slurmctld -D >slurmctld.log 2>&1 &
daemons+=("$!")
slurmd -D -N localhost >slurmd.log 2>&1 &
daemons+=("$!")

# Fails unless the text $1 is $2.
expect() {
    [ "$1" = "$2" ] || { printf 'expected:\n%s\nfound:\n%s\n' "$2" "$1" >&2; exit 1; }
}

# The file, goal and status of each result on standard input.
results() {
    sed -E 's/.*"file":"([^"]*)".*"goal":"([^"]*)","status":"([^"]*)".*/\1 \2 \3/' | sort
}

# Submits the tasks $1. Further options of planish follow.
submit() {
    timeout 120 sbatch --wait --array="$1" "$root/scripts/batch.sbatch" "the results" "the problems" --timeout 60 "${@:2}"
}

cp -r "$root/examples/paper" "the problems"
whole=$({ "$PLANISH" batch "the problems" --timeout 60 || [ "$?" = 1 ]; } | results)
expect "$(grep -c ' Theorem$' <<<"$whole")" 9

# Without results, nothing says of which array this task is a part.
if submit 3; then
    expect "task 3 alone has run" "a refusal"
fi
grep -F -- '--array FIRST-LAST' planish-*-3.log
submit 3 --array 0-4
expect "$(grep -o '"shard":"[^"]*"' "the results/shard-3.jsonl" | uniq)" '"shard":"4/5"'

submit 0-4
expect "$(cat "the results"/* | results)" "$whole"
expect "$(grep -o '"shard":"[^"]*"' "the results/shard-1.jsonl" | uniq)" '"shard":"2/5"'

# Task 2 has lost the end of its results, and the others that are named have lost all of them.
for case in "0-4 0" "2" "2,4 4" "0,2-3%1 0 3" "1-2 1" "0-4:2 0 4"; do
    read -r -a words <<<"$case"
    truncate --size=-20 "the results/shard-2.jsonl"
    for task in "${words[@]:1}"; do
        rm "the results/shard-$task.jsonl"
    done
    submit "${words[0]}"
    expect "$(cat "the results"/* | results)" "$whole"
done
"$PLANISH" report "the results" | grep -F '9 (90.0%)'
