find_package(Catch2 REQUIRED)

add_executable(matsq_tests
  bench/report_test.cpp
  enumerate/checkpoint_test.cpp
  enumerate/count_test.cpp
  enumerate/merge_test.cpp
  enumerate/orbits_test.cpp
  formats/matrix_text_test.cpp
  formula/brute_force.cpp
  formula/check_test.cpp
  formula/formula_test.cpp
  formula/limits_test.cpp
  fuzz/replay_test.cpp
  harness/main.cpp
  harness/simulated_avx512.cpp
  harness/test.cpp
  harness/tested_worker.cpp
  kernels/lanes_test.cpp
  kernels/worker_test.cpp
  roots/roots_test.cpp
  support/machine_test.cpp)
target_include_directories(matsq_tests PRIVATE .)
target_link_libraries(matsq_tests PRIVATE matsq matsq_internals Catch2::Catch2)
target_compile_definitions(matsq_tests PRIVATE MATSQ_TEST_DATA="${CMAKE_CURRENT_SOURCE_DIR}/data"
  $<$<VERSION_GREATER_EQUAL:${Catch2_VERSION},3>:MATSQ_CATCH2_V3>)
# The hot code is in the library, and Catch2 is slow to optimise.
target_compile_options(matsq_tests PRIVATE "$<$<CONFIG:Release>:-Og>")
set_source_files_properties(harness/main.cpp PROPERTIES
  SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -O0)
set_source_files_properties(harness/simulated_avx512.cpp PROPERTIES
  SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS "$<$<CONFIG:Release>:-O1>;-Wno-psabi")

add_executable(matsq_faulty harness/faulty_gpu.cpp ../bench/gpu_limit_absent.cpp)
target_link_libraries(matsq_faulty PRIVATE
  matsq_commands matsq_kernels matsq_enumerate matsq_algebra matsq_bench)

if(MATSQ_FUZZERS)
  add_executable(matsq_fuzzer fuzz/fuzzer.cpp)
  target_include_directories(matsq_fuzzer PRIVATE .)
  target_link_libraries(matsq_fuzzer PRIVATE matsq matsq_internals)
  target_link_options(matsq_fuzzer PRIVATE -fsanitize=fuzzer)
endif()

# matsq_add_test(NAME COMMAND ... [ENVIRONMENT ...] [LABELS ...])
function(matsq_add_test name)
  cmake_parse_arguments(PARSE_ARGV 1 test "" "" "COMMAND;ENVIRONMENT;LABELS")
  add_test(NAME ${name} COMMAND ${test_COMMAND})
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 900
    ENVIRONMENT "${test_ENVIRONMENT}" LABELS "${test_LABELS}")
endfunction()

foreach(area IN ITEMS kernels enumerate formula roots formats support bench)
  matsq_add_test(${area} COMMAND matsq_tests "[${area}]~[slow]")
endforeach()
foreach(area IN ITEMS enumerate formula roots)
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
matsq_add_test(worker.cuda COMMAND matsq_tests "[worker]"
  ENVIRONMENT MATSQ_TEST_WORKER=cuda LABELS gpu)

set(cli "${CMAKE_CURRENT_SOURCE_DIR}/cli")
set(program "MATSQ=$<TARGET_FILE:matsq_cli>")
matsq_add_test(cli.commands COMMAND bash "${cli}/commands.sh" ENVIRONMENT "${program}")
matsq_add_test(cli.faults COMMAND bash "${cli}/faults.sh"
  ENVIRONMENT "MATSQ=$<TARGET_FILE:matsq_faulty>")
matsq_add_test(cli.interruptions COMMAND bash "${cli}/interruptions.sh"
  ENVIRONMENT "${program}" LABELS slow)
matsq_add_test(cli.gpu COMMAND bash "${cli}/gpu.sh" ENVIRONMENT "${program}" LABELS gpu)
if(MATSQ_HAS_MPI)
  matsq_add_test(cli.mpi COMMAND bash "${cli}/mpi.sh"
    ENVIRONMENT "${program}" "MPIEXEC=${MPIEXEC_EXECUTABLE}" LABELS slow)
endif()
