# Errors, text, the machine and safe output files.
matsq_add_component(matsq_support OPTIMISE -O1 PRECOMPILED_HEADERS
  SOURCES
    child_process.cpp
    locked_file.cpp
    machine.cpp
    matrix.cpp
    output_file.cpp
    parallel.cpp
    replacement.cpp
    sha256.cpp
    text.cpp
    units.cpp
    version.cpp
  USES matsq_host_headers fmt::fmt Threads::Threads)

set(build_info "${CMAKE_CURRENT_BINARY_DIR}/build_info.cpp")
add_custom_target(matsq_build_info
  COMMAND "${CMAKE_COMMAND}" "-DSOURCE=${PROJECT_SOURCE_DIR}" "-DOUTPUT=${build_info}"
          "-DVERSION=${PROJECT_VERSION}" "-DCUDA_ARCHITECTURES=${MATSQ_ARCHITECTURES}"
          "-DCOMPILER=${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}$<$<BOOL:${MATSQ_HAS_CUDA}>: with nvcc ${CMAKE_CUDA_COMPILER_VERSION}>"
          -P "${PROJECT_SOURCE_DIR}/cmake/WriteBuildInfo.cmake"
  BYPRODUCTS "${build_info}" VERBATIM)
# It changes with every commit, and so is compiled alone. It needs none of the large headers.
set_source_files_properties("${build_info}" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON)
target_sources(matsq_support PRIVATE "${build_info}")
add_dependencies(matsq_support matsq_build_info)
