# What code inside the library, and its tests, may include.
add_library(matsq_internals INTERFACE)
target_include_directories(matsq_internals INTERFACE . include ../kernels ..)
target_link_libraries(matsq_internals INTERFACE
  matsq::flint matsq::m4ri matsq::mpfi matsq::mpfr matsq::gmpxx matsq::gmp
  fmt::fmt nlohmann_json::nlohmann_json Threads::Threads ${CMAKE_DL_LIBS})

if(MATSQ_FUZZERS)
  target_compile_options(matsq_internals INTERFACE -fsanitize=fuzzer-no-link)
endif()

set(build_info "${CMAKE_CURRENT_BINARY_DIR}/build_info.cpp")
add_custom_target(matsq_build_info
  COMMAND "${CMAKE_COMMAND}" "-DSOURCE=${PROJECT_SOURCE_DIR}" "-DOUTPUT=${build_info}"
          "-DVERSION=${PROJECT_VERSION}" "-DCUDA_ARCHITECTURES=${MATSQ_ARCHITECTURES}"
          "-DCOMPILER=${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}$<$<BOOL:${MATSQ_HAS_CUDA}>: with nvcc ${CMAKE_CUDA_COMPILER_VERSION}>"
          -P "${PROJECT_SOURCE_DIR}/cmake/WriteBuildInfo.cmake"
  BYPRODUCTS "${build_info}" VERBATIM)
set_source_files_properties("${build_info}" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# Three targets, by how far each is worth optimising.
add_library(matsq_hot OBJECT
  verify/class_enumeration.cpp
  theory/formula/formula.cpp
  engine/plan/conjugator.cpp
  engine/plan/kinds.cpp
  theory/classes/all_classes.cpp
  theory/roots/canonical_form.cpp
  theory/classes/class_list.cpp
  theory/roots/dense.cpp
  theory/classes/picked_classes.cpp
  theory/roots/sum_of_products.cpp
  support/sha256.cpp
  ${MATSQ_TIMED_SOURCES})
target_link_libraries(matsq_hot PUBLIC matsq_internals)

add_library(matsq_readers OBJECT
  parse/comments.cpp
  parse/latex.cpp
  parse/matrix/exchange_formats.cpp
  parse/matrix/expression.cpp
  parse/matrix/literal.cpp
  support/matrix.cpp
  parse/matrix/matrix_text.cpp
  parse/matrix/rings.cpp
  parse/matrix/rows.cpp
  parse/matrix/table.cpp
  parse/matrix/titles.cpp
  parse/pasted_text.cpp
  parse/phrases.cpp
  report/table.cpp
  parse/terms/b_file.cpp
  parse/terms/groups.cpp
  parse/terms/numbers.cpp
  parse/terms/table.cpp
  parse/terms/titles.cpp
  support/text.cpp)
target_link_libraries(matsq_readers PUBLIC matsq_internals)
target_compile_options(matsq_readers PRIVATE "$<$<CONFIG:Release>:-O1>")

add_library(matsq_host OBJECT
  verify/check/causes.cpp
  verify/check/check.cpp
  report/check_json.cpp
  verify/check/hints.cpp
  engine/mpi/cluster.cpp
  engine/mpi/link.cpp
  engine/mpi/messages.cpp
  engine/mpi/other_ranks.cpp
  engine/mpi/remote_source.cpp
  verify/bitset_file.cpp
  verify/by_class.cpp
  verify/by_class_json.cpp
  engine/coordinator.cpp
  engine/job_sequence.cpp
  verify/count.cpp
  engine/count_by_graphs.cpp
  report/charts/stress_chart.cpp
  report/stress_json.cpp
  engine/window_progress.cpp
  report/charts/axis.cpp
  report/charts/bar_chart.cpp
  report/charts/chart_footer.cpp
  report/benchmark/comparison.cpp
  report/benchmark/headlines.cpp
  report/benchmark/report.cpp
  report/benchmark/score.cpp
  report/benchmark/tables.cpp
  report/charts/benchmark_charts.cpp
  report/json.cpp
  report/origin.cpp
  report/charts/svg.cpp
  parse/terms/records.cpp
  report/charts/convergence_plot.cpp
  theory/formula/factors.cpp
  theory/formula/family.cpp
  report/formula_json.cpp
  theory/formula/limits.cpp
  theory/formula/residues.cpp
  engine/plan/choices.cpp
  engine/plan/field_tables.cpp
  engine/plan/job.cpp
  engine/plan/plan.cpp
  engine/plan/request.cpp
  engine/plan/splitting.cpp
  engine/plan/tallies.cpp
  engine/ledger/checkpoint.cpp
  engine/ledger/checkpoint_json.cpp
  engine/ledger/ledger.cpp
  support/locked_file.cpp
  engine/ledger/merge.cpp
  engine/ledger/method_fields.cpp
  support/output_file.cpp
  support/replacement.cpp
  engine/ledger/result_json.cpp
  engine/ledger/split_slice.cpp
  engine/queue/work_queue.cpp
  theory/roots/class_counts.cpp
  theory/roots/criterion.cpp
  theory/roots/field_root.cpp
  theory/roots/polynomial.cpp
  theory/roots/root.cpp
  theory/roots/root_counts.cpp
  theory/roots/root_sum.cpp
  report/roots_json.cpp
  theory/roots/square_root.cpp
  verify/selftest/anonymiser.cpp
  verify/selftest/environment.cpp
  verify/selftest/run_step.cpp
  verify/selftest/selftest.cpp
  verify/selftest/steps.cpp
  support/child_process.cpp
  support/machine.cpp
  support/parallel.cpp
  support/units.cpp
  support/version.cpp
  engine/workers/audit.cpp
  engine/workers/devices.cpp
  engine/workers/estimate.cpp
  engine/workers/known_answer.cpp
  engine/workers/placement.cpp
  engine/workers/scheduler.cpp
  engine/workers/selection.cpp
  ${MATSQ_BENCH_SOURCES}
  "${build_info}")
add_dependencies(matsq_host matsq_build_info)
target_link_libraries(matsq_host PUBLIC matsq_internals)
target_compile_definitions(matsq_host PRIVATE MATSQ_MPI_MODULE="mpi-${PROJECT_VERSION}.so")
matsq_optimise_lightly(matsq_host)

# All of the library but its CUDA code.
set(MATSQ_OBJECTS matsq_kernels matsq_hot matsq_readers matsq_host)
set(MATSQ_OBJECTS ${MATSQ_OBJECTS} PARENT_SCOPE)

# Shared, so that its users need none of its dependencies but GMP, and no CUDA toolkit.
add_library(matsq SHARED)
add_library(matsq::matsq ALIAS matsq)
target_link_libraries(matsq
  PUBLIC matsq::gmpxx matsq::gmp
  PRIVATE ${MATSQ_OBJECTS} matsq_gpu)
target_include_directories(matsq PUBLIC
  "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>"
  "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
target_compile_features(matsq INTERFACE cxx_std_20)
target_link_options(matsq PRIVATE LINKER:--exclude-libs,ALL)
set_target_properties(matsq PROPERTIES SOVERSION 6 LINKER_LANGUAGE CXX)

if(MATSQ_HAS_MPI)
  add_library(matsq_mpi MODULE engine/mpi/mpi_module.cpp)
  target_include_directories(matsq_mpi PRIVATE .)
  target_link_libraries(matsq_mpi PRIVATE MPI::MPI_CXX)
  set_target_properties(matsq_mpi PROPERTIES PREFIX "" OUTPUT_NAME mpi-${PROJECT_VERSION}
    LIBRARY_OUTPUT_DIRECTORY "${CMAKE_LIBRARY_OUTPUT_DIRECTORY}/matsq")
  add_dependencies(matsq matsq_mpi)
endif()

# The command line sees the public headers and nothing else.
add_library(matsq_commands OBJECT
  cli/abort.cpp
  cli/bench.cpp
  cli/check.cpp
  cli/classes.cpp
  cli/count.cpp
  cli/devices.cpp
  cli/formula.cpp
  cli/limits.cpp
  cli/main.cpp
  cli/merge.cpp
  cli/options.cpp
  cli/report.cpp
  cli/root.cpp
  cli/selftest.cpp
  cli/stress.cpp
  cli/terminal.cpp
  cli/verify.cpp)
target_include_directories(matsq_commands PRIVATE include)
target_link_libraries(matsq_commands PUBLIC CLI11::CLI11 fmt::fmt matsq::gmpxx)
matsq_optimise_lightly(matsq_commands)

add_executable(matsq_cli)
target_link_libraries(matsq_cli PRIVATE matsq_commands matsq)
set_target_properties(matsq_cli PROPERTIES OUTPUT_NAME matsq)
