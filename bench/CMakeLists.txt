# host/ and kernels/ compile these with their own sources, which need the same large headers.
matsq_export_sources(MATSQ_BENCH_SOURCES
  bench.cpp
  bench_json.cpp
  bench_report.cpp
  run.cpp
  stress/checked_pass.cpp
  stress/stress.cpp
  suites/direct.cpp
  suites/formula.cpp
  suites/gpu_run.cpp
  suites/graphs.cpp
  suites/gray_on_gpu.cpp
  suites/orbits.cpp
  suites/scrambled.cpp
  suites/slice_check.cpp
  suites/sliced.cpp
  suites/sqrt.cpp
  suites/suites.cpp)
matsq_export_sources(MATSQ_TIMED_SOURCES bit_setting.cpp suites/formula_baselines.cpp suites/gray.cpp)
