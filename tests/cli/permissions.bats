#!/usr/bin/env bats
# Outputs that are protected, or in a folder that two users share. The cases need root, to act as
# those users, and a program that other users can run.
source "$BATS_TEST_DIRNAME/cases.bash"

writers=('count 3 --backend cpu --bitset' 'limits --plot' 'selftest --quick --backend cpu --output')
endless=("$MATSQ" count 7 --method sliced --backend cpu --threads 1 --checkpoint)
first_user=(setpriv --reuid 61001 --regid 61001 --clear-groups)
second_user=(setpriv --reuid 61002 --regid 61002 --clear-groups)

setup() {
  enter_scratch
  chmod 777 .
  umask 022
  "${first_user[@]}" "$MATSQ" --version >/dev/null 2>&1 || skip "matsq cannot be run as another user"
}

is_owned_by() { [[ $(stat -c %u "$2") == "$1" ]]; }

# Makes a checkpoint with unfinished work. The run goes on, as $!.
begin_as_first_user() {
  "${first_user[@]}" "${endless[@]}" "$1" >first.out 2>first.err 3>&- &
  await test -s "$1"
}

@test "no output replaces a write-protected file" {
  "${first_user[@]}" sh -c 'echo kept >file && chmod a-w file'
  for writer in "${writers[@]}"; do
    # shellcheck disable=SC2086  # several arguments
    refused 3 'cannot write file: Permission denied' "${first_user[@]}" "$MATSQ" $writer file
    has file '^kept$'
  done
  begin_as_first_user checkpoint
  stop_with TERM
  chmod a-w checkpoint
  expect 3 "${first_user[@]}" "${endless[@]}" checkpoint
  has err 'cannot be saved \(Permission denied'
}

@test "another user's file in a sticky folder is refused before the work" {
  chmod +t .
  "${first_user[@]}" sh -c 'echo kept >file && chmod a+w file'
  refused 3 'sticky folder' "${second_user[@]}" "$MATSQ" count 6 --method gray --bitset file
  has file '^kept$'
  # A chart is small, so it is written in place.
  expect 0 "${second_user[@]}" "$MATSQ" limits --plot file
  has file '</svg>'
}

@test "a file that is a mount point is refused before the work" {
  echo kept >source
  touch file
  with_mount() { unshare --mount sh -c 'mount --bind source file && exec "$@"' sh "$@"; }
  with_mount true || skip "files cannot be mounted here"
  refused 3 'mount point' with_mount "$MATSQ" count 6 --method gray --bitset file
  expect 0 with_mount "$MATSQ" limits --plot file
  has source '</svg>'
}

@test "a folder that can be written but not read takes any output" {
  mkdir -m 733 box
  for writer in "${writers[@]::2}" 'count 3 --backend cpu --checkpoint'; do
    # shellcheck disable=SC2086  # several arguments
    expect 0 "${first_user[@]}" "$MATSQ" $writer box/file
    lacks err cannot
    rm box/file
  done
}

@test "a lock keeps out another user, but that of a killed run does not" {
  umask 077
  begin_as_first_user checkpoint
  refused 2 'in use by another process' "${second_user[@]}" "${endless[@]}" checkpoint
  refused 2 'in use by another process' "${second_user[@]}" "$MATSQ" limits --plot checkpoint
  stop_with KILL
  # An earlier release left its lock with these permissions.
  chmod 644 checkpoint checkpoint.matsq-lock
  start "${second_user[@]}" "${endless[@]}" checkpoint
  await is_owned_by 61002 checkpoint
  kill -TERM $!
  ends_with 143
}
