#!/usr/bin/env bash
# srun and the manual's job array on a Slurm of one node, which lives in a scratch folder and in a
# network of its own; and MPICH beside Open MPI. Needs root, a build with Open MPI in MATSQ, and
# Debian's bats, slurmctld, slurmd, slurm-client, munge, iproute2, patchelf, mpich and libmpich-dev.
[[ -v MATSQ_OWN_NETWORK ]] || MATSQ_OWN_NETWORK=1 exec unshare --net --uts bash "$0"
source "$(dirname "$0")/../cli/lib.sh"
source "$data/../cli/mpi_settings.sh"
root=$data/../..
five=98924ceb1101b8e7

hostname localhost
ip link set lo up
ip address add 127.0.0.2/8 dev lo # getaddrinfo offers no IPv4 where there is only 127.0.0.1
export SLURM_CONF=$PWD/slurm.conf
cat >slurm.conf <<END
ClusterName=test
SlurmctldHost=localhost
SlurmUser=root
AuthInfo=socket=$PWD/munge.socket
StateSaveLocation=$PWD/state
SlurmdSpoolDir=$PWD/spool
SlurmctldPidFile=$PWD/slurmctld.pid
SlurmdPidFile=$PWD/slurmd.pid
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0
NodeName=localhost CPUs=2
PartitionName=all Nodes=localhost Default=YES
END
mungekey --create --keyfile munge.key
munged --foreground --force --key-file munge.key --socket "$PWD/munge.socket" --seed-file munge.seed \
  --pid-file munge.pid &>munge.log &
sleep 1
slurmctld -D &>slurmctld.log &
slurmd -D &>slurmd.log &
expect 0 timeout 60 srun true

echo "== tasks share one job"
expect 0 srun --mpi=pmix -n 2 "$MATSQ" count 5 --backend cpu
has out $five 'rank 1: .*\(1 thread,'
(($(grep -c digest out) == 1)) || fail "each task ran the whole job"

echo "== tasks with a shard each"
for options in pmix: pmix:--no-mpi pmi2:--no-mpi; do
  expect 0 srun --mpi="${options%:*}" -n 2 sh -c \
    "\"$MATSQ\" count 5 --shard \$SLURM_PROCID/2 --json ${options#*:} >own-\$SLURM_PROCID.json"
  expect 0 "$MATSQ" merge own-*.json
  has out $five
  rm own-*.json
done

echo "== the manual's array, at n = 5"
# shellcheck disable=SC2016  # the backticks are Markdown's
sed -n '/^#!\/bin\/bash/,/^```/p' "$root/docs/guides/long-runs.md" |
  sed '$d; s/count 7/count 5/; s/0-63/0-3/; s/\/64/\/4/; s/task=16/task=1/' >array.sh
PATH=$(dirname "$MATSQ"):$PATH expect 0 sbatch --wait array.sh
expect 0 "$MATSQ" merge a7-*.json
has out $five

echo "== MPICH"
# The module is all that depends on the MPI.
mkdir mpich && cp -r "$(dirname "$MATSQ")"/{matsq,lib} mpich/
expect 0 mpicxx.mpich -std=c++20 -shared -fPIC -I"$root/host" "$root/host/engine/mpi/mpi_module.cpp" \
  -o mpich/lib/matsq/mpi-*.so
with_mpich() { MATSQ=$PWD/mpich/matsq MPIEXEC=mpiexec.mpich "$@"; }
expect 0 patchelf --force-rpath --set-rpath "$PWD/mpich/lib" mpich/matsq
expect 0 with_mpich bats "$root/tests/cli/mpi.bats"
echo "== all passed"
