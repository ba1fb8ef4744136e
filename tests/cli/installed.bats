#!/usr/bin/env bats
# The installed copy, the tarball and the package, away from the checkout. BUILD is the build folder.
source "$BATS_TEST_DIRNAME/cases.bash"

setup_file() {
  enter_shared_folder
  expect 0 cpack --config "$BUILD/CPackConfig.cmake" -B packages
}

install_and_move() {
  expect 0 cmake --install "$BUILD" --prefix first
  mv first moved
}

# completes_to WANTED WORDS...
completes_to() {
  COMP_WORDS=("${@:2}")
  COMP_CWORD=$(($# - 2))
  # The shell ignores the status of a completion function.
  _matsq moved/bin/matsq || true
  [[ ${COMPREPLY[*]} == "$1" ]] || fail "${*:2} completes to ${COMPREPLY[*]}"
}

@test "an installed copy runs after a move, and links neither CUDA nor MPI" {
  install_and_move
  expect 0 moved/bin/matsq verify 1..5
  expect 0 ldd moved/bin/matsq
  has out "$scratch/moved/"
  lacks out 'cuda|libmpi'
}

@test "the installed example builds without CUDA, and runs" {
  install_and_move
  cp -r moved/share/doc/matsq/examples/regression_test example
  expect 0 cmake -S example -B example/build "-DCMAKE_PREFIX_PATH=$scratch/moved"
  lacks example/build/CMakeCache.txt CUDA
  expect 0 cmake --build example/build
  expect 0 example/build/regression_test
  has out 'n = 7: enumerated 224402782202048'
}

@test "the links of the installed manual lead somewhere, and a missing page is noticed" {
  install_and_move
  expect 0 "$data/../../.ci/links.py" moved/share/doc/matsq
  rm moved/share/doc/matsq/docs/guides/gpu.md
  expect 1 "$data/../../.ci/links.py" moved/share/doc/matsq
  has out 'README.md: the link to docs/guides/gpu.md is broken'
}

@test "the man page names every option" {
  install_and_move
  sed 's/\\-/-/g' moved/share/man/man1/matsq.1 >manual
  for command in verify count merge formula check classes limits sqrt root bench stress devices selftest; do
    mapfile -t options < <(moved/bin/matsq $command --help | grep -E '^ +-' | grep -oE -- '--[a-z-]+')
    has manual "^\.BI? $command" "${options[@]}"
  done
}

@test "bash completes commands, options and values" {
  install_and_move
  # shellcheck source=/dev/null
  source moved/share/bash-completion/completions/matsq
  completes_to verify matsq ver
  completes_to --shard matsq count --sh
  completes_to orbits matsq count --method o
}

@test "the tarball runs with its own libraries" {
  tar -xf "$SHARED"/packages/matsq-*.tar.gz
  expect 0 matsq-*/bin/matsq verify 1..5
  expect 0 matsq-*/bin/matsq selftest --quick --backend cpu --output report.json
  expect 0 ldd matsq-*/bin/matsq
  has out "libflint.* => $scratch/" "libgmp.* => $scratch/"
}

@test "the Debian package depends on the system's libraries, and not on CUDA" {
  cp -r "$SHARED"/packages/matsq_*.deb .
  expect 0 dpkg-deb --field matsq_*.deb Depends
  has out libflint libm4ri libgmp
  lacks out 'cuda|nvidia'
  expect 0 dpkg-deb --contents matsq_*.deb
  has out usr/bin/matsq
  lacks out libflint
}
