#!/usr/bin/env bash
# The README's commands with the versions of Ubuntu 22.04, which hosted notebooks have. They come from
# conda-forge, but for CLI11 2.1.2, which Debian 12 has too. Needs Debian 12 and micromamba.
# Bats is a later release, since conda-forge lacks 1.2.1.
source "$(dirname "$0")/root.sh"

git clone --quiet . "$work/matsq"
build=$work/matsq/build
source packaging/install.sh
micromamba create --quiet --yes --prefix "$environment" --override-channels --channel conda-forge \
  gxx_linux-64=11.4 cmake=3.22 make gmp=6.2.1 libflint=2.8.4 mpfr=4.1.0 fmt=8.1.1 nlohmann_json=3.10.5 \
  catch2=2.13.8 bats-core boost-cpp=1.74 cuda-nvcc cuda-version=12.4 m4ri mpfi nauty opencl-headers
(cd "$work" && apt-get download -qq libcli11-dev && dpkg-deb --extract libcli11-dev_2.1.2*.deb cli11)
cp -r "$work"/cli11/usr/* "$environment/"
cp environment.yml "$environment/"

"$work/matsq/run" verify 1..6
grep 'GNU 11.4' "$build/configure.log"
grep 'matsq: CUDA 12.4' "$build/configure.log"
"$work/matsq/run" test
if grep -E '^(MATSQ_.*_LIBRARY|(fmt|nlohmann_json|CLI11|Catch2|boost_context)_DIR):' "$build/CMakeCache.txt" |
  grep -v "=$environment/"; then
  give_up "those are the system's"
fi
echo "== all passed"
