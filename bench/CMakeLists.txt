add_library(matsq_bench OBJECT
  bench.cpp
  cpu_direct_suite.cpp
  cpu_sliced_suite.cpp
  formula_suite.cpp
  gpu_suite.cpp
  present.cpp
  report.cpp
  score.cpp
  scrambled.cpp
  slice_check.cpp
  sqrt_suite.cpp)
target_link_libraries(matsq_bench PUBLIC matsq_internals)
matsq_optimise_lightly(matsq_bench)

# The loops that are timed here, and so are optimised in full.
add_library(matsq_baselines OBJECT cpu_gray_suite.cpp cpu_limit.cpp formula_baselines.cpp)
target_link_libraries(matsq_baselines PUBLIC matsq_internals)

matsq_export_sources(MATSQ_LIMIT_HOST_SOURCES gpu_limit.cpp)
matsq_export_sources(MATSQ_LIMIT_KERNEL_SOURCES gpu_limit_kernels.cu)
add_library(matsq_gpu_limit OBJECT)
target_include_directories(matsq_gpu_limit PRIVATE ../kernels)
if(MATSQ_HAS_CUDA)
  target_sources(matsq_gpu_limit PRIVATE ${MATSQ_LIMIT_HOST_SOURCES})
  matsq_add_kernels(matsq_gpu_limit ${MATSQ_LIMIT_KERNEL_SOURCES})
else()
  target_sources(matsq_gpu_limit PRIVATE gpu_limit_absent.cpp)
endif()
