# The benchmark and the stress test.
matsq_add_component(matsq_bench PRECOMPILED_HEADERS
  SOURCES
    bench.cpp
    bench_json.cpp
    bench_report.cpp
    bit_setting.cpp
    run.cpp
    stress/checked_pass.cpp
    stress/stress.cpp
    suites/direct.cpp
    suites/formula.cpp
    suites/gpu_run.cpp
    suites/graphs.cpp
    suites/gray.cpp
    suites/gray_on_gpu.cpp
    suites/orbits.cpp
    suites/scrambled.cpp
    suites/slice_check.cpp
    suites/sliced.cpp
    suites/sqrt.cpp
    suites/suites.cpp
  HOT_SOURCES
    baseline_loops.cpp
    suites/formula_baselines.cpp
  USES matsq_verify)
target_include_directories(matsq_bench PUBLIC ..)
