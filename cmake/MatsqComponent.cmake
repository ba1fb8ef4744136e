# matsq_add_component(NAME [OPTIMISE -On] [WITH_ASSERTIONS]
#                     SOURCES ... [HOT_SOURCES ...] [USES libraries...])
#
# Adds the object library of one folder. Its SOURCES are compiled as one unit, at -Og unless OPTIMISE
# says otherwise, because optimising the libraries' templates would only make the build longer. Its
# HOT_SOURCES form a second unit, which is fully optimised.
#
# A release build has no assertions. If the component is marked WITH_ASSERTIONS, the tests get a second
# build of it that has them, NAME_checked.
function(matsq_add_component name)
  cmake_parse_arguments(PARSE_ARGV 1 given WITH_ASSERTIONS OPTIMISE "SOURCES;HOT_SOURCES;USES")
  if(NOT given_OPTIMISE)
    set(given_OPTIMISE -Og)
  endif()
  if(given_HOT_SOURCES AND CMAKE_UNITY_BUILD)
    list(TRANSFORM given_HOT_SOURCES REPLACE "(.+)" "#include \"${CMAKE_CURRENT_SOURCE_DIR}/\\1\"\n")
    string(JOIN "" includes ${given_HOT_SOURCES})
    set(given_HOT_SOURCES "${CMAKE_CURRENT_BINARY_DIR}/${name}_hot.cpp")
    file(CONFIGURE OUTPUT "${given_HOT_SOURCES}" CONTENT "${includes}" @ONLY)
  endif()
  set_source_files_properties(${given_HOT_SOURCES} PROPERTIES
    COMPILE_OPTIONS "$<$<CONFIG:Release>:-O3>" SKIP_UNITY_BUILD_INCLUSION ON)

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
  if(TARGET ${name}_checked)
    matsq_enable_assertions(${name}_checked)
  elseif(given_WITH_ASSERTIONS)
    add_library(${name}_checked ALIAS ${name})
  endif()
endfunction()

# Sets the level of optimisation of a target's C++ in a release build.
function(matsq_optimise target level)
  target_compile_options(${target} PRIVATE "$<$<AND:$<CONFIG:Release>,$<COMPILE_LANGUAGE:CXX>>:${level}>")
endfunction()

function(matsq_enable_assertions target)
  target_compile_options(${target} PRIVATE -UNDEBUG)
endfunction()
