#!/usr/bin/env bash
# Open MPI over TCP on three hosts, made of namespaces in a network of their own, and a link that is
# cut during a count. Needs root, iproute2, and a build with Open MPI in MATSQ.
[[ -v MATSQ_OWN_NETWORK ]] || MATSQ_OWN_NETWORK=1 exec unshare --net --uts --mount --pid --fork --mount-proc bash "$0"
source "$(dirname "$0")/../cli/lib.sh"
six=3077fb53a5b31eae
hosts=(alder birch cedar)
patience=10

mkdir -p /run/netns && mount -t tmpfs tmpfs /run/netns
ip link add switch type bridge && ip link set switch up
for i in 0 1 2; do
  host=${hosts[i]}
  ip netns add "$host"
  ip link add "to-$host" type veth peer name eth0 netns "$host"
  ip link set "to-$host" master switch up
  ip -n "$host" address add "10.77.0.$((i + 1))/24" dev eth0
  ip -n "$host" link set eth0 up
  ip -n "$host" link set lo up
  echo "10.77.0.$((i + 1)) $host"
done >hosts
echo "127.0.0.1 localhost" >>hosts
mount --bind hosts /etc/hosts

# In the place of ssh.
cat >on <<'END'
#!/bin/sh
host=$1
shift
exec ip netns exec "$host" unshare --uts sh -c "hostname $host; $*"
END
chmod +x on
export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_plm_rsh_agent=$PWD/on
export OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,tcp OMPI_MCA_rtc=^hwloc MATSQ_MPI_TIMEOUT=$patience

# launch ARGUMENTS...: the hosts get one, two and three threads.
launch() {
  local i ranks=()
  for i in 0 1 2; do ranks+=(: -n 1 --host "${hosts[i]}" "$MATSQ" "$@" --backend cpu --threads $((i + 1))); done
  timeout --kill-after 5 120 ./on alder exec mpirun --bind-to none -x MATSQ_MPI_TIMEOUT "${ranks[@]:1}"
}

echo "== a whole count, and a heavy kind whose bits travel"
expect 0 launch verify 6 --json
has out '"agreed": true' $six '\(1 thread,' 'rank 1: .*\(2 threads' 'rank 2: .*\(3 threads'
expect 0 launch count 8 --shard 2/198 --json
has out '"matrices": "1606107136"' '"squares": "35200"'

# cut HOST SECONDS PATTERN: the launch must end so soon after that, with this message, and resume.
cut() {
  rm -f run
  launch verify 6 --checkpoint run >out 2>err &
  await_progress run
  ip link set "to-$1" nomaster # frames vanish, and no host sees its cable go
  SECONDS=0
  wait $! && fail "the run succeeded without $1"
  echo "the launch ended $SECONDS s after the cut"
  ((SECONDS <= $2)) || fail "that is too late"
  has err "$3"
  lacks out agreed
  for _ in {1..150}; do pgrep -x matsq >/dev/null && sleep 0.1; done
  ! pgrep -x matsq || fail "a rank lives on"

  ip link set "to-$1" master switch
  expect 0 launch verify 6 --checkpoint run
  has err resuming
  has out "agreed +$six"
}

# mpirun waits for its own daemon until TCP gives up. That is 15 minutes; here it is made 13 s.
for host in "${hosts[@]}"; do ip netns exec "$host" sh -c 'echo 5 >/proc/sys/net/ipv4/tcp_retries2'; done
echo "== a worker's link is cut"
cut cedar $((patience + 25)) "matsq: rank 2 on cedar has been silent for $patience s"
echo "== the link of rank 0 is cut"
cut alder $((patience + 25)) "matsq: rank [12] on (birch|cedar) has been silent for $patience s"

echo "== with the manual's keep-alive settings, and the usual TCP"
for host in "${hosts[@]}"; do ip netns exec "$host" sh -c 'echo 15 >/proc/sys/net/ipv4/tcp_retries2'; done
eval "$(grep '^export OMPI_MCA_oob' "$data/../../docs/guides/long-runs.md")"
MATSQ_MPI_TIMEOUT='' cut birch 60 'lost communication'
echo "== all passed"
