# matsq_add_component(NAME [OPTIMISE -On] [WITH_ASSERTIONS] [PRECOMPILED_HEADERS]
#                     SOURCES ... [HOT_SOURCES ...] [USES libraries...])
#
# Adds the object library of one folder. Its SOURCES are compiled as one unit, at -Og unless OPTIMISE
# says otherwise, because optimising the libraries' templates would only make the build longer. Its
# HOT_SOURCES form a second unit, which is fully optimised.
#
# A release build has no assertions. If the component is marked WITH_ASSERTIONS, the tests get a second
# build of it that has them, NAME_checked.
#
# PRECOMPILED_HEADERS gives the unit of SOURCES the large library headers ready-made (see below).
function(matsq_add_component name)
  cmake_parse_arguments(PARSE_ARGV 1 given "WITH_ASSERTIONS;PRECOMPILED_HEADERS" OPTIMISE "SOURCES;HOT_SOURCES;USES")
  if(NOT given_OPTIMISE)
    set(given_OPTIMISE -Og)
  endif()
  matsq_join_sources(given_HOT_SOURCES ${name}_hot.cpp)
  set_source_files_properties(${given_HOT_SOURCES} PROPERTIES
    COMPILE_OPTIONS "$<$<CONFIG:Release>:-O3>" SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON)

  set(variants ${name})
  if(given_WITH_ASSERTIONS AND MATSQ_TESTS AND NOT CMAKE_BUILD_TYPE STREQUAL "Debug")
    list(APPEND variants ${name}_checked)
  endif()
  foreach(target IN LISTS variants)
    add_library(${target} OBJECT ${given_SOURCES} ${given_HOT_SOURCES})
    target_link_libraries(${target} PUBLIC ${given_USES})
    matsq_optimise(${target} ${given_OPTIMISE})
    # The public headers mark what the library exports.
    set_target_properties(${target} PROPERTIES
      CXX_VISIBILITY_PRESET hidden CUDA_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
  endforeach()
  if(given_PRECOMPILED_HEADERS AND TARGET matsq_library_headers)
    target_precompile_headers(${name} REUSE_FROM matsq_library_headers)
  endif()
  if(TARGET ${name}_checked)
    matsq_enable_assertions(${name}_checked)
  elseif(given_WITH_ASSERTIONS)
    add_library(${name}_checked ALIAS ${name})
  endif()
endfunction()

# In a unity build, replaces the sources in the variable LIST by one file, named UNIT, that includes them all.
function(matsq_join_sources list unit)
  if(NOT ${list} OR NOT CMAKE_UNITY_BUILD)
    return()
  endif()
  list(TRANSFORM ${list} REPLACE "(.+)" "#include \"${CMAKE_CURRENT_SOURCE_DIR}/\\1\"\n" OUTPUT_VARIABLE includes)
  string(JOIN "" content ${includes})
  file(CONFIGURE OUTPUT "${CMAKE_CURRENT_BINARY_DIR}/${unit}" CONTENT "${content}" @ONLY)
  set(${list} "${CMAKE_CURRENT_BINARY_DIR}/${unit}" PARENT_SCOPE)
endfunction()

# Sets the level of optimisation of a target's C++ in a release build.
function(matsq_optimise target level)
  target_compile_options(${target} PRIVATE "$<$<AND:$<CONFIG:Release>,$<COMPILE_LANGUAGE:CXX>>:${level}>")
endfunction()

function(matsq_enable_assertions target)
  target_compile_options(${target} PRIVATE -UNDEBUG)
endfunction()

# Parsing these headers once for all components shortens the first build. Other compilers are stricter about
# reusing a precompiled header, so they go without. GCC 12 crashes if a unit at -O3 uses this one.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_BUILD_TYPE STREQUAL "Release" AND CMAKE_UNITY_BUILD)
  file(CONFIGURE OUTPUT "${PROJECT_BINARY_DIR}/empty.cpp" CONTENT "")
  matsq_add_component(matsq_library_headers SOURCES "${PROJECT_BINARY_DIR}/empty.cpp"
    USES fmt::fmt nlohmann_json::nlohmann_json matsq::gmpxx)
  target_precompile_headers(matsq_library_headers PRIVATE
    <fmt/format.h> <fmt/ranges.h> <gmpxx.h> <nlohmann/json.hpp> <chrono> <future> <random> <set>)
endif()
