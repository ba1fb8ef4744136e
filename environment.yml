# All that matsq and its tests need, for a machine without root. ./run makes it when it must.
name: matsq
channels:
  - conda-forge
  - nodefaults
dependencies:
  - cxx-compiler
  - cmake
  - make
  - gmp
  - libflint
  - m4ri
  - mpfr
  - mpfi
  - cli11
  - nlohmann_json
  - fmt
  - opencl-headers
  # CUDA 12 serves the older GPUs and drivers of clusters too.
  - cuda-nvcc
  - cuda-version=12.*
  # For the tests.
  - bats-core
  - catch2
  - libboost-devel
  - nauty
