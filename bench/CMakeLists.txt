# The GPU limit loops are built with the other CUDA code, in kernels/.
add_library(matsq_bench OBJECT
  bench.cpp
  cpu_gray_suite.cpp
  cpu_limit.cpp
  cpu_sliced_suite.cpp
  formula_baselines.cpp
  formula_suite.cpp
  gpu_suite.cpp
  present.cpp
  report.cpp
  score.cpp
  scrambled.cpp
  slice_check.cpp
  sqrt_suite.cpp)
target_link_libraries(matsq_bench PUBLIC matsq_internals)
