#!/usr/bin/env bats
# Several ranks on this machine. MPIEXEC is the launcher.
source "$BATS_TEST_DIRNAME/cases.bash"
source "$BATS_TEST_DIRNAME/mpi_settings.sh"

job=("$MATSQ" count 6 --shard 7/32 --backend cpu --threads 1)

setup_file() {
  enter_shared_folder
  expect 0 "${job[@]}"
  digest >expected
}

setup() {
  enter_scratch
  expected=$(<"$SHARED/expected")
}

first_cores() {
  local core cores=()
  for core in $(seq 0 "$(nproc --all)"); do taskset -c "$core" true 2>/dev/null && cores+=("$core"); done
  (IFS=, && echo "${cores[*]:0:$1}")
}

@test "three ranks print one table" {
  expect 0 "$MPIEXEC" -n 3 "$MATSQ" verify 3..5 --backend cpu
  has out '13711952 +13711952 +agreed +98924ceb1101b8e7 .*sliced, '
  (($(grep -c enumerated out) == 1)) || fail "the table was not printed exactly once"
}

@test "two ranks agree with the formula by orbits" {
  expect 0 "$MPIEXEC" -n 2 "$MATSQ" verify 6 --method orbits --backend cpu --json
  has out '"agreed": true'
}

@test "two ranks give the tally of one process" {
  expect 0 "$MPIEXEC" -n 2 "${job[@]}"
  has out 'rank 1' "$expected"
}

@test "a checkpoint resumes with another number of ranks" {
  timeout 0.5 "${job[@]}" --checkpoint saved >out 2>err || true
  timeout 1.2 "$MPIEXEC" -n 3 "${job[@]}" --checkpoint saved >out 2>err 3>&- || true
  # A rank may outlive its launcher for a moment.
  flock saved.matsq-lock true
  expect 0 "$MPIEXEC" -n 2 "${job[@]}" --checkpoint saved
  [[ $(digest) == "$expected" ]] || fail "the resumed tally differs"
}

@test "another job's checkpoint is refused exactly once" {
  expect 0 "$MATSQ" count 3 --backend cpu --checkpoint saved
  expect 2 "$MPIEXEC" -n 2 "$MATSQ" count 5 --checkpoint saved
  (($(grep -c 'another job' err) == 1)) || fail "the error was not printed exactly once"
}

@test "a bad size is refused" {
  expect 2 "$MPIEXEC" -n 2 "$MATSQ" count 9
  has err '1 to 8'
}

@test "a count goes on without rank 1" {
  expect 0 "$MPIEXEC" -n 1 "${job[@]}" : -n 1 "${job[@]}" --memory 1K
  has err 'going on without rank 1'
  [[ $(digest) == "$expected" ]] || fail "the tally without rank 1 differs"
}

@test "a count goes on without rank 0" {
  expect 0 "$MPIEXEC" -n 1 "${job[@]}" --memory 1K : -n 1 "${job[@]}"
  has err 'going on without rank 0'
  [[ $(digest) == "$expected" ]] || fail "the tally without rank 0 differs"
}

@test "ranks share a count over another field or ring" {
  expect 0 "$MPIEXEC" -n 2 "$MATSQ" verify 3 --q 4 --power 3 --backend cpu
  expect 0 "$MPIEXEC" -n 2 "$MATSQ" verify 3..4 --ring integer --backend cpu
  has out 'matrices +6327 +6327 +agreed'
}

@test "rank 0 runs graphs alone, for longer than the time-out" {
  # The other ranks could not run it, with so little memory.
  MATSQ_MPI_TIMEOUT=3 expect 0 "$MPIEXEC" -n 1 "$MATSQ" count 6 --ring boolean --threads 1 : \
    -n 1 "$MATSQ" count 6 --ring boolean --memory 1 : -n 1 "$MATSQ" count 6 --ring boolean --memory 1
  (($(grep -c 1151257902 out) == 1)) || fail "the result of graphs was not printed exactly once"
}

@test "ranks share a heavy kind by portions" {
  expect 0 "$MPIEXEC" -n 2 "$MATSQ" count 8 --shard 2/198 --backend cpu --json
  has out '"matrices": "1606107136"' '"squares": "35200"'
}

@test "tasks that ask for different shards each print their own" {
  expect 0 "$MPIEXEC" -n 1 "$MATSQ" count 4 --shard 0/2 : -n 1 "$MATSQ" count 4 --shard 1/2
  has out 'shard +0/2' 'shard +1/2'
}

@test "tasks that opt out each print their own" {
  expect 0 "$MPIEXEC" -n 2 "$MATSQ" count 4 --no-mpi
  (($(grep -c b2fde50da50fec62 out) == 2)) || fail "a task that opted out kept silent"
}

@test "two ranks that share two cores run a thread each" {
  expect 0 "$MPIEXEC" --bind-to none -n 2 taskset -c "$(first_cores 2)" "$MATSQ" count 6 --shard 7/32 --backend cpu
  has out 'rank 1: .*\(1 thread,'
  lacks out threads
}

@test "a rank that falls silent ends the run" {
  # tests/release/three_hosts.sh cuts a real link.
  # shellcheck disable=SC2016  # the inner shell expands them
  MATSQ_MPI_TIMEOUT=3 expect 3 timeout 60 "$MPIEXEC" -n 1 "$MATSQ" count 7 --method sliced --checkpoint cut : -n 1 sh -c \
    '(until grep -qs begin cut; do sleep 0.1; done; kill -STOP $$) & exec "$0" count 7 --method sliced' "$MATSQ"
  has err 'rank 1 on .* has been silent for 3 s'
}

@test "a time-out that is no number is refused" {
  MATSQ_MPI_TIMEOUT=soon expect 2 "$MPIEXEC" -n 2 "$MATSQ" count 4
}

@test "a cluster that outlives a program's own MPI refuses more work" {
  [[ -v GUEST ]] || skip "GUEST does not name the program"
  for starter in '' matsq; do
    expect 0 "$MPIEXEC" -n 2 "$GUEST" $starter
    has out 'squares 31096' 'refused: this cluster has ended' 'refused: MPI has been shut down'
  done
}

@test "a run without a launcher does not load MPI" {
  expect 0 env LD_DEBUG=files "$MATSQ" count 2 --backend cpu
  lacks err libmpi
}
