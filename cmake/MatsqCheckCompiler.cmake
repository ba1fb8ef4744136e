# An old compiler would fail deep in the build. One that is refused is not remembered.
if(NOT MATSQ_GOOD_COMPILER STREQUAL CMAKE_CXX_COMPILER)
  separate_arguments(flags UNIX_COMMAND "${CMAKE_CXX_COMPILER_ARG1} ${CMAKE_CXX_FLAGS}")
  execute_process(COMMAND "${CMAKE_CXX_COMPILER}" ${flags} -std=c++20 -E
    "${CMAKE_CURRENT_LIST_DIR}/compiler_probe.cpp" RESULT_VARIABLE status OUTPUT_QUIET ERROR_QUIET)
  if(NOT status EQUAL 0)
    set(refused "${CMAKE_CXX_COMPILER} (${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION})")
    if(PROJECT_IS_TOP_LEVEL)
      unset(CMAKE_CXX_COMPILER CACHE)
      file(REMOVE "${CMAKE_BINARY_DIR}/CMakeFiles/${CMAKE_VERSION}/CMakeCXXCompiler.cmake")
    endif()
    message(FATAL_ERROR "${refused} is too old. matsq needs g++ 11 or later, or clang++ 14 with "
      "the standard library of g++ 11. Name one in CXX.")
  endif()
  set(MATSQ_GOOD_COMPILER "${CMAKE_CXX_COMPILER}" CACHE INTERNAL "")
endif()
