# host/ and kernels/ compile these with their own sources, which need the same large headers.
matsq_export_sources(MATSQ_BENCH_SOURCES
  bench.cpp
  chart.cpp
  comparison.cpp
  cpu_direct_suite.cpp
  cpu_sliced_suite.cpp
  formula_suite.cpp
  gpu_suite.cpp
  graphs_suite.cpp
  present.cpp
  report.cpp
  score.cpp
  scrambled.cpp
  slice_check.cpp
  sqrt_suite.cpp)
matsq_export_sources(MATSQ_TIMED_SOURCES cpu_gray_suite.cpp cpu_limit.cpp formula_baselines.cpp)
matsq_export_sources(MATSQ_LIMIT_HOST_SOURCES gpu_limit.cpp)
matsq_export_sources(MATSQ_LIMIT_KERNEL_SOURCES gpu_limit_kernels.cu)
matsq_export_sources(MATSQ_LIMIT_ABSENT gpu_limit_absent.cpp)
