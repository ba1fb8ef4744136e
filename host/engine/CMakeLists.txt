# Runs a count. FLINT only makes the tables of a finite field.
matsq_add_component(matsq_engine WITH_ASSERTIONS PRECOMPILED_HEADERS
  SOURCES
    coordinator.cpp
    count_by_graphs.cpp
    job_sequence.cpp
    ledger/checkpoint.cpp
    ledger/checkpoint_json.cpp
    ledger/ledger.cpp
    ledger/merge.cpp
    ledger/method_fields.cpp
    ledger/result_json.cpp
    ledger/split_slice.cpp
    mpi/cluster.cpp
    mpi/link.cpp
    mpi/messages.cpp
    mpi/other_ranks.cpp
    mpi/remote_source.cpp
    plan/choices.cpp
    plan/field_tables.cpp
    plan/job.cpp
    plan/plan.cpp
    plan/request.cpp
    plan/splitting.cpp
    plan/tallies.cpp
    queue/work_queue.cpp
    window_progress.cpp
    workers/audit.cpp
    workers/devices.cpp
    workers/estimate.cpp
    workers/known_answer.cpp
    workers/placement.cpp
    workers/scheduler.cpp
    workers/selection.cpp
  HOT_SOURCES
    plan/conjugator.cpp
    plan/kinds.cpp
  USES matsq_report matsq_kernel_headers matsq::flint ${CMAKE_DL_LIBS})

# The library loads this module only under a launcher, so that it starts where there is no MPI.
if(MATSQ_HAS_MPI)
  add_library(matsq_mpi MODULE mpi/mpi_module.cpp)
  target_include_directories(matsq_mpi PRIVATE ..)
  target_link_libraries(matsq_mpi PRIVATE MPI::MPI_CXX)
  set_target_properties(matsq_mpi PROPERTIES PREFIX "" OUTPUT_NAME mpi-${PROJECT_VERSION}
    LIBRARY_OUTPUT_DIRECTORY "${CMAKE_LIBRARY_OUTPUT_DIRECTORY}/matsq")
endif()
