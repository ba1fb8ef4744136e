cmake_minimum_required(VERSION 3.22)
project(matsq VERSION 1.1.0 LANGUAGES CXX
        DESCRIPTION "Counts the matrices over GF(2) that are squares, by visiting them all")

set(MATSQ_CUDA AUTO CACHE STRING "Build the CUDA back end: ON, OFF, or AUTO (if nvcc is found)")
set(MATSQ_MPI AUTO CACHE STRING "Build the MPI module: ON, OFF, or AUTO (if MPI is found)")
option(MATSQ_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(MATSQ_INSTALL "Make the install and package targets" ${PROJECT_IS_TOP_LEVEL})
option(MATSQ_FUZZERS "Build the libFuzzer targets; needs clang++" OFF)
option(MATSQ_WERROR "Treat warnings as errors" OFF)
set(MATSQ_SANITIZERS "" CACHE STRING "A value for -fsanitize, such as address,undefined")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
endif()

list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/cmake")
include(GNUInstallDirs)
include(MatsqDependencies)
include(MatsqCuda)
include(MatsqCompilerOptions)

add_subdirectory(kernels)
add_subdirectory(bench)
add_subdirectory(host)

if(MATSQ_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(MATSQ_INSTALL)
  add_subdirectory(packaging)
endif()
