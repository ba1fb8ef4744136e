add_subdirectory(simulator)

# matsq_add_test_program(NAME [SOURCES ...] USES ...)
# The program gets the library's objects, with their assertions on. USES must add a CUDA back end.
function(matsq_add_test_program name)
  cmake_parse_arguments(PARSE_ARGV 1 given "" "" "SOURCES;USES")
  add_executable(${name} ${given_SOURCES})
  # The linker keeps the first copy of an inline function, so those with assertions come first.
  target_link_libraries(${name} PRIVATE matsq_kernels_checked matsq_engine_checked ${given_USES}
    matsq_bench matsq_verify matsq_theory matsq_parse matsq_report matsq_support matsq_opencl)
  target_include_directories(${name} PRIVATE "${PROJECT_SOURCE_DIR}/tests")
  matsq_optimise(${name} -Og)
  matsq_enable_assertions(${name})
endfunction()

function(matsq_add_test_objects name)
  add_library(${name} OBJECT ${ARGN})
  target_include_directories(${name} PUBLIC .)
  target_link_libraries(${name} PUBLIC matsq_bench Catch2::Catch2)
  target_compile_definitions(${name} PUBLIC
    MATSQ_TEST_DATA="${CMAKE_CURRENT_SOURCE_DIR}/data"
    $<$<VERSION_GREATER_EQUAL:${Catch2_VERSION},3>:MATSQ_CATCH2_V3>)
  matsq_optimise(${name} -Og)
  matsq_enable_assertions(${name})
  set_target_properties(${name} PROPERTIES UNITY_BUILD_BATCH_SIZE 12)
endfunction()

matsq_add_test_objects(matsq_harness
  harness/main.cpp
  harness/simulated_avx512.cpp
  harness/test.cpp
  harness/tested_worker.cpp)
set_source_files_properties(harness/main.cpp PROPERTIES
  SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -O0)
set_source_files_properties(harness/simulated_avx512.cpp PROPERTIES
  SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS "$<$<CONFIG:Release>:-O1>;-Wno-psabi")

# These run the engine's threads. They are apart so that ThreadSanitizer need not build the others.
matsq_add_test_objects(matsq_engine_cases
  engine/assertions_test.cpp
  bench/stress_test.cpp
  engine/ledger/checkpoint_test.cpp
  engine/ledger/ledger_test.cpp
  engine/ledger/merge_test.cpp
  engine/plan/interval_set_test.cpp
  engine/plan/kinds_test.cpp
  engine/workers/placement_test.cpp
  engine/workers/scheduler_test.cpp
  verify/count_test.cpp)

matsq_add_test_objects(matsq_other_cases
  bench/bench_json_test.cpp
  fuzz/replay_test.cpp
  kernels/bit_setting/bit_setting_test.cpp
  kernels/common/tally_test.cpp
  kernels/common/watchdog_test.cpp
  kernels/direct/direct_test.cpp
  kernels/every_kernel_test.cpp
  kernels/graphs/canonical_form_test.cpp
  kernels/graphs/extensions_test.cpp
  kernels/graphs/search_test.cpp
  kernels/gray/balance_test.cpp
  kernels/gray/corner_order_test.cpp
  kernels/gray/plain_order_test.cpp
  kernels/gray/shared_memory_test.cpp
  kernels/gray/walk_test.cpp
  kernels/methods_test.cpp
  kernels/sliced/commutator_groups_test.cpp
  kernels/sliced/passes_test.cpp
  kernels/sliced/search_test.cpp
  kernels/sliced/sweep_route_test.cpp
  kernels/sliced/worker_test.cpp
  parse/inputs_test.cpp
  parse/matrix_text_test.cpp
  parse/mutation_test.cpp
  parse/rules_test.cpp
  parse/samples.cpp
  parse/terms_test.cpp
  report/benchmark_test.cpp
  report/chart_test.cpp
  report/json_test.cpp
  report/table_test.cpp
  support/child_process_test.cpp
  support/machine_test.cpp
  theory/classes/picked_classes_test.cpp
  theory/formula/brute_force.cpp
  theory/formula/formula_test.cpp
  theory/formula/limits_test.cpp
  theory/formula/powers_test.cpp
  theory/formula/steps_test.cpp
  theory/roots/higher_roots_test.cpp
  theory/roots/roots_test.cpp
  verify/bitset_test.cpp
  verify/by_class_test.cpp
  verify/check_test.cpp
  verify/direct_test.cpp
  verify/rings_test.cpp
  verify/selftest_test.cpp)

set(all_cases matsq_harness matsq_engine_cases matsq_other_cases)
set(simulated_cuda matsq_simulator matsq_simulated_host)
matsq_add_test_program(matsq_tests USES ${all_cases} matsq_cuda)
matsq_add_test_program(matsq_engine_tests USES matsq_harness matsq_engine_cases matsq_cuda)

# The same tests, with simulated GPUs for the CUDA back end, and two that need a machine of their own.
matsq_add_test_program(matsq_simulated_tests USES ${all_cases} ${simulated_cuda})
matsq_add_test_program(matsq_balance_tests SOURCES simulator/balance_test.cpp USES matsq_harness ${simulated_cuda})
matsq_add_test_program(matsq_guest_tests SOURCES simulator/guest_test.cpp USES matsq_harness ${simulated_cuda})

matsq_add_test_program(matsq_replay_units SOURCES release/replay_units.cpp USES matsq_cuda)
set_target_properties(matsq_engine_tests matsq_replay_units PROPERTIES EXCLUDE_FROM_ALL ON)

if(MATSQ_FUZZERS)
  matsq_add_test_program(matsq_fuzzer SOURCES fuzz/fuzzer.cpp USES matsq_cuda)
  target_link_options(matsq_fuzzer PRIVATE -fsanitize=fuzzer)
endif()

# CTest asks each program for its cases.
list(APPEND CMAKE_MODULE_PATH "${Catch2_DIR}")
include(Catch)

# matsq_discover_tests(PROGRAM WORKER FILTER LABEL): the cases that pass the filter, with that worker.
function(matsq_discover_tests program worker filter label)
  # Catch2 tells two calls with one filter apart by their extra arguments.
  catch_discover_tests(${program} TEST_SPEC "${filter}" TEST_PREFIX "${worker}:" EXTRA_ARGS --name ${worker}
    PROPERTIES ENVIRONMENT MATSQ_TEST_WORKER=${worker} LABELS ${label}
               SKIP_REGULAR_EXPRESSION SKIPPED: TIMEOUT 900)
endfunction()

# The same, in two halves. The cases that are tagged [slow] get that word in their label.
function(matsq_discover_quick_and_slow program worker filter label)
  matsq_discover_tests(${program} ${worker} "${filter}~[slow]~[.]" ${label})
  matsq_discover_tests(${program} ${worker} "${filter}[slow]" ${label}-slow)
endfunction()

matsq_discover_quick_and_slow(matsq_tests portable "" cpu)
matsq_discover_tests(matsq_balance_tests simulated-cuda * simulated-slow)
matsq_discover_tests(matsq_guest_tests simulated-cuda * simulated)

# The cases that are tagged [worker] run again for each other back end and instruction set.
matsq_discover_quick_and_slow(matsq_tests avx2 [worker] cpu)
matsq_discover_quick_and_slow(matsq_tests avx512 [worker] cpu)
matsq_discover_tests(matsq_tests simulated-avx512 [worker] cpu-slow)
matsq_discover_tests(matsq_tests cuda [worker] gpu-worker)
matsq_discover_quick_and_slow(matsq_simulated_tests simulated-cuda [worker] simulated)
if(MATSQ_HAS_OPENCL)
  matsq_discover_tests(matsq_tests opencl [worker] opencl-slow)
endif()

add_subdirectory(cli)
