# matsq_add_test(NAME COMMAND ... [ENVIRONMENT ...] [LABELS ...])
function(matsq_add_test name)
  cmake_parse_arguments(PARSE_ARGV 1 test "" "" "COMMAND;ENVIRONMENT;LABELS")
  add_test(NAME ${name} COMMAND ${test_COMMAND})
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 900
    ENVIRONMENT "${test_ENVIRONMENT}" LABELS "${test_LABELS}")
endfunction()

# The command with simulated GPUs. It stands in the library's place, to find the MPI module as that does.
matsq_add_test_program(matsq_simulated USES matsq_commands matsq_simulator matsq_simulated_host)
set_target_properties(matsq_simulated PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY "${CMAKE_LIBRARY_OUTPUT_DIRECTORY}")

# The command with simulated GPUs whose kernels do not run.
matsq_add_test_program(matsq_idle SOURCES ../harness/idle_gpu.cpp USES matsq_commands matsq_simulator matsq_idle_host)
target_compile_definitions(matsq_idle PRIVATE MATSQ_SOURCE="${PROJECT_SOURCE_DIR}")

# The command with a fake GPU that gives wrong answers.
matsq_add_test_program(matsq_faulty SOURCES ../harness/faulty_gpu.cpp USES matsq_commands)

set(cli "${CMAKE_CURRENT_SOURCE_DIR}")
set(bats bash "${cli}/run_bats.sh" "${MATSQ_BATS}")
set(program "MATSQ=$<TARGET_FILE:matsq_cli>")
# `devices` and `bench` would load every OpenCL driver, and wait for its compiler.
set(no_opencl MATSQ_OPENCL=off)
matsq_add_test(cli.commands COMMAND ${bats} "${cli}/commands.bats" ENVIRONMENT "${program}" ${no_opencl})
matsq_add_test(cli.scores COMMAND ${bats} "${cli}/scores.bats" ENVIRONMENT "${program}" LABELS slow)
matsq_add_test(cli.selftest COMMAND ${bats} "${cli}/selftest.bats" ENVIRONMENT "${program}" ${no_opencl} LABELS slow)
matsq_add_test(cli.faults COMMAND ${bats} "${cli}/faults.bats"
  ENVIRONMENT "MATSQ=$<TARGET_FILE:matsq_faulty>" ${no_opencl})
matsq_add_test(cli.interruptions COMMAND ${bats} "${cli}/interruptions.bats"
  ENVIRONMENT "${program}" LABELS slow)
add_library(matsq_no_flock MODULE ../harness/no_flock.cpp)
matsq_add_test(cli.outputs COMMAND ${bats} "${cli}/outputs.bats"
  ENVIRONMENT "${program}" "NO_FLOCK=$<TARGET_FILE:matsq_no_flock>" LABELS slow)
matsq_add_test(cli.permissions COMMAND ${bats} "${cli}/permissions.bats"
  ENVIRONMENT "${program}" ${no_opencl} LABELS slow)
matsq_add_test(cli.gpu COMMAND ${bats} "${cli}/gpu.bats" ENVIRONMENT "${program}" ${no_opencl} LABELS gpu)
set(simulated "MATSQ=$<TARGET_FILE:matsq_simulated>" ${no_opencl}
  "EMULATOR=${CMAKE_CURRENT_SOURCE_DIR}/../simulator/simulate")
matsq_add_test(cli.gpu-simulated COMMAND ${bats} "${cli}/gpu.bats"
  ENVIRONMENT ${simulated} LABELS simulated slow)
matsq_add_test(cli.gpu-faults-simulated COMMAND ${bats} "${cli}/gpu_faults.bats"
  ENVIRONMENT ${simulated} LABELS simulated)
matsq_add_test(cli.host-budgets COMMAND ${bats} "${cli}/host_budgets.bats"
  ENVIRONMENT "MATSQ=$<TARGET_FILE:matsq_idle>" ${no_opencl} LABELS simulated slow)
matsq_add_test(cli.search-paths COMMAND ${bats} "${cli}/search_paths.bats"
  ENVIRONMENT "${program}" "BUILD=${PROJECT_BINARY_DIR}")
matsq_add_test(cli.packages COMMAND ${bats} "${cli}/packages.bats" LABELS slow)
matsq_add_test(cli.checkouts COMMAND ${bats} "${cli}/checkouts.bats" LABELS slow)
matsq_add_test(cli.configure COMMAND ${bats} "${cli}/configure.bats" LABELS slow)
if(MATSQ_HAS_OPENCL)
  add_library(matsq_faulty_opencl MODULE ../harness/faulty_opencl.cpp)
  target_include_directories(matsq_faulty_opencl SYSTEM PRIVATE "${MATSQ_OPENCL_INCLUDE_DIR}")
  target_link_libraries(matsq_faulty_opencl PRIVATE ${CMAKE_DL_LIBS})
  foreach(name IN ITEMS opencl opencl_vendors)
    matsq_add_test(cli.${name} COMMAND ${bats} "${cli}/${name}.bats"
      ENVIRONMENT "${program}" "FAULTY_OPENCL=$<TARGET_FILE:matsq_faulty_opencl>" LABELS opencl slow)
  endforeach()
endif()
if(MATSQ_HAS_MPI)
  add_executable(matsq_mpi_guest ../engine/mpi/mpi_guest.cpp)
  target_link_libraries(matsq_mpi_guest PRIVATE matsq MPI::MPI_CXX)
  matsq_add_test(cli.mpi-gpus-simulated COMMAND ${bats} "${cli}/mpi_gpus.bats"
    ENVIRONMENT ${simulated} "MPIEXEC=${MPIEXEC_EXECUTABLE}" LABELS simulated slow)
  matsq_add_test(cli.mpi COMMAND ${bats} "${cli}/mpi.bats"
    ENVIRONMENT "${program}" "MPIEXEC=${MPIEXEC_EXECUTABLE}" "GUEST=$<TARGET_FILE:matsq_mpi_guest>"
    LABELS slow)
endif()

# The longest start first, so that none is left to run alone.
foreach(long IN ITEMS cli.host-budgets cli.opencl_vendors cli.mpi cli.interruptions)
  if(TEST ${long})
    set_tests_properties(${long} PROPERTIES COST 100)
  endif()
endforeach()
