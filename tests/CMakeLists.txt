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
  kernels/sliced/passes_test.cpp
  kernels/sliced/search_test.cpp
  kernels/sliced/worker_test.cpp
  parse/inputs_test.cpp
  parse/matrix_text_test.cpp
  parse/mutation_test.cpp
  parse/rules_test.cpp
  parse/samples.cpp
  parse/terms_test.cpp
  report/benchmark_test.cpp
  report/chart_test.cpp
  report/table_test.cpp
  support/child_process_test.cpp
  support/machine_test.cpp
  theory/classes/picked_classes_test.cpp
  theory/formula/brute_force.cpp
  theory/formula/formula_test.cpp
  theory/formula/limits_test.cpp
  theory/formula/powers_test.cpp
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

# The command with simulated GPUs. It stands in the library's place, to find the MPI module as that does.
matsq_add_test_program(matsq_simulated USES matsq_commands matsq_simulator matsq_simulated_host)
set_target_properties(matsq_simulated PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY "${CMAKE_LIBRARY_OUTPUT_DIRECTORY}")

# The command with simulated GPUs whose kernels do not run.
matsq_add_test_program(matsq_idle SOURCES harness/idle_gpu.cpp USES matsq_commands matsq_simulator matsq_idle_host)
target_compile_definitions(matsq_idle PRIVATE MATSQ_SOURCE="${PROJECT_SOURCE_DIR}")

# The command with a fake GPU that gives wrong answers.
matsq_add_test_program(matsq_faulty SOURCES harness/faulty_gpu.cpp USES matsq_commands)

# matsq_add_test(NAME COMMAND ... [ENVIRONMENT ...] [LABELS ...])
function(matsq_add_test name)
  cmake_parse_arguments(PARSE_ARGV 1 test "" "" "COMMAND;ENVIRONMENT;LABELS")
  add_test(NAME ${name} COMMAND ${test_COMMAND})
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 900
    ENVIRONMENT "${test_ENVIRONMENT}" LABELS "${test_LABELS}")
endfunction()

foreach(area IN ITEMS kernels nauty count engine plan results workers formula roots parse selftest support report bench)
  matsq_add_test(${area} COMMAND matsq_tests "[${area}]~[slow]")
endforeach()
foreach(area IN ITEMS count plan results formula roots)
  matsq_add_test(${area}.slow COMMAND matsq_tests "[${area}][slow]" LABELS slow)
endforeach()

foreach(worker IN ITEMS portable avx2 avx512)
  matsq_add_test(worker.${worker} COMMAND matsq_tests "[worker]~[slow]"
    ENVIRONMENT MATSQ_TEST_WORKER=${worker})
  matsq_add_test(worker.${worker}.slow COMMAND matsq_tests "[worker][slow]"
    ENVIRONMENT MATSQ_TEST_WORKER=${worker} LABELS slow)
endforeach()
matsq_add_test(worker.avx512-simulated COMMAND matsq_tests "[worker]"
  ENVIRONMENT MATSQ_TEST_WORKER=avx512-simulated LABELS slow)
matsq_add_test(worker.cuda COMMAND matsq_tests "[worker],[limit],[chip],[passes]"
  ENVIRONMENT MATSQ_TEST_WORKER=cuda LABELS gpu gpu-worker)
matsq_add_test(worker.cuda-simulated.balance COMMAND matsq_balance_tests
  ENVIRONMENT MATSQ_TEST_WORKER=cuda MATSQ_SIMULATED_MULTIPROCESSORS=108 LABELS simulated slow)
matsq_add_test(worker.cuda-simulated.guest COMMAND matsq_guest_tests
  ENVIRONMENT MATSQ_SIMULATED_DEVICES=2 MATSQ_OPENCL=off LABELS simulated)
matsq_add_test(worker.cuda-simulated COMMAND matsq_simulated_tests "[worker]~[slow],[limit],[chip]"
  ENVIRONMENT MATSQ_TEST_WORKER=cuda LABELS simulated)
matsq_add_test(worker.cuda-simulated.slow COMMAND matsq_simulated_tests "[worker][slow],[passes]"
  ENVIRONMENT MATSQ_TEST_WORKER=cuda LABELS simulated slow)

set(cli "${CMAKE_CURRENT_SOURCE_DIR}/cli")
set(program "MATSQ=$<TARGET_FILE:matsq_cli>")
# `devices` and `bench` would load every OpenCL driver, and wait for its compiler.
set(no_opencl MATSQ_OPENCL=off)
matsq_add_test(cli.commands COMMAND bash "${cli}/commands.sh" ENVIRONMENT "${program}" ${no_opencl})
matsq_add_test(cli.scores COMMAND bash "${cli}/scores.sh" ENVIRONMENT "${program}" LABELS slow)
matsq_add_test(cli.selftest COMMAND bash "${cli}/selftest.sh" ENVIRONMENT "${program}" ${no_opencl} LABELS slow)
matsq_add_test(cli.faults COMMAND bash "${cli}/faults.sh"
  ENVIRONMENT "MATSQ=$<TARGET_FILE:matsq_faulty>" ${no_opencl})
matsq_add_test(cli.interruptions COMMAND bash "${cli}/interruptions.sh"
  ENVIRONMENT "${program}" LABELS slow)
add_library(matsq_no_flock MODULE harness/no_flock.cpp)
matsq_add_test(cli.outputs COMMAND bash "${cli}/outputs.sh"
  ENVIRONMENT "${program}" "NO_FLOCK=$<TARGET_FILE:matsq_no_flock>" LABELS slow)
matsq_add_test(cli.gpu COMMAND bash "${cli}/gpu.sh" ENVIRONMENT "${program}" ${no_opencl} LABELS gpu)
set(simulated "MATSQ=$<TARGET_FILE:matsq_simulated>" ${no_opencl}
  "EMULATOR=${CMAKE_CURRENT_SOURCE_DIR}/simulator/simulate")
matsq_add_test(cli.gpu-simulated COMMAND bash "${cli}/gpu.sh"
  ENVIRONMENT ${simulated} LABELS simulated slow)
matsq_add_test(cli.gpu-faults-simulated COMMAND bash "${cli}/gpu_faults.sh"
  ENVIRONMENT ${simulated} LABELS simulated)
matsq_add_test(cli.host-budgets COMMAND bash "${cli}/host_budgets.sh"
  ENVIRONMENT "MATSQ=$<TARGET_FILE:matsq_idle>" ${no_opencl} LABELS simulated slow)
matsq_add_test(cli.search-paths COMMAND bash "${cli}/search_paths.sh"
  ENVIRONMENT "${program}" "BUILD=${PROJECT_BINARY_DIR}")
matsq_add_test(cli.packages COMMAND bash "${cli}/packages.sh" LABELS slow)
matsq_add_test(cli.checkouts COMMAND bash "${cli}/checkouts.sh" LABELS slow)
matsq_add_test(cli.configure COMMAND bash "${cli}/configure.sh" LABELS slow)
if(MATSQ_HAS_OPENCL)
  add_library(matsq_faulty_opencl MODULE harness/faulty_opencl.cpp)
  target_include_directories(matsq_faulty_opencl SYSTEM PRIVATE "${MATSQ_OPENCL_INCLUDE_DIR}")
  target_link_libraries(matsq_faulty_opencl PRIVATE ${CMAKE_DL_LIBS})
  matsq_add_test(worker.opencl COMMAND matsq_tests "[worker]~[sliced]~[direct],[limit],[chip]"
    ENVIRONMENT MATSQ_TEST_WORKER=opencl LABELS opencl slow)
  foreach(script IN ITEMS opencl opencl_makers)
    matsq_add_test(cli.${script} COMMAND bash "${cli}/${script}.sh"
      ENVIRONMENT "${program}" "FAULTY_OPENCL=$<TARGET_FILE:matsq_faulty_opencl>" LABELS opencl slow)
    set_tests_properties(cli.${script} PROPERTIES DEPENDS worker.opencl)  # which fills PoCL's cache
  endforeach()
endif()
if(MATSQ_HAS_MPI)
  add_executable(matsq_mpi_guest engine/mpi/mpi_guest.cpp)
  target_link_libraries(matsq_mpi_guest PRIVATE matsq MPI::MPI_CXX)
  matsq_add_test(cli.mpi-gpus-simulated COMMAND bash "${cli}/mpi_gpus.sh"
    ENVIRONMENT ${simulated} "MPIEXEC=${MPIEXEC_EXECUTABLE}" LABELS simulated slow)
  matsq_add_test(cli.mpi COMMAND bash "${cli}/mpi.sh"
    ENVIRONMENT "${program}" "MPIEXEC=${MPIEXEC_EXECUTABLE}" "GUEST=$<TARGET_FILE:matsq_mpi_guest>"
    LABELS slow)
endif()

# The longest start first, so that none is left to run alone.
foreach(long IN ITEMS worker.opencl cli.interruptions cli.mpi worker.portable count.slow)
  if(TEST ${long})
    set_tests_properties(${long} PROPERTIES COST 100)
  endif()
endforeach()
