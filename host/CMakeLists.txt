add_library(matsq_public_headers INTERFACE)
target_include_directories(matsq_public_headers INTERFACE include)
target_link_libraries(matsq_public_headers INTERFACE matsq::gmpxx matsq::gmp)

add_library(matsq_host_headers INTERFACE)
target_include_directories(matsq_host_headers INTERFACE .)
target_link_libraries(matsq_host_headers INTERFACE matsq_public_headers)

add_subdirectory(support)
add_subdirectory(report)
add_subdirectory(parse)
add_subdirectory(theory)
add_subdirectory(engine)
add_subdirectory(verify)

# The library is shared, so that its users need none of its dependencies but GMP, and no CUDA toolkit.
add_library(matsq SHARED)
add_library(matsq::matsq ALIAS matsq)
target_link_libraries(matsq
  PUBLIC matsq::gmpxx matsq::gmp
  PRIVATE matsq_bench matsq_verify matsq_engine matsq_theory matsq_parse matsq_report matsq_support
          matsq_kernels matsq_cuda matsq_opencl)
target_include_directories(matsq PUBLIC
  "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>"
  "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
target_compile_features(matsq INTERFACE cxx_std_20)
target_link_options(matsq PRIVATE "LINKER:--version-script=${CMAKE_CURRENT_BINARY_DIR}/exports.map")
configure_file(exports.map exports.map COPYONLY)
set_target_properties(matsq PROPERTIES SOVERSION 6 LINKER_LANGUAGE CXX)
if(MATSQ_HAS_MPI)
  add_dependencies(matsq matsq_mpi)
endif()

add_subdirectory(cli)
