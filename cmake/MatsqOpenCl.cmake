# Only OpenCL's headers are needed: its loader is opened at run time.
set(MATSQ_HAS_OPENCL OFF)
if(MATSQ_OPENCL)
  if(MATSQ_OPENCL_INCLUDE_DIR)
    set(MATSQ_HAS_OPENCL ON)
  elseif(NOT MATSQ_OPENCL STREQUAL "AUTO")
    message(FATAL_ERROR "MATSQ_OPENCL is ON, but CL/cl.h was not found (opencl-c-headers).")
  endif()
endif()
message(STATUS "matsq: OpenCL ${MATSQ_HAS_OPENCL}")

# Adds the string `name` to a target: the files one after another, without the lines that are C++.
function(matsq_embed_opencl target name)
  set(program "")
  foreach(file IN LISTS ARGN)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${file}")
    file(READ "${file}" text)
    string(REGEX REPLACE "\n(#pragma once|#include|namespace|}  // namespace|template <|using )[^\n]*"
      "\n" text "${text}")
    string(REPLACE "${PROJECT_SOURCE_DIR}/" "" shown "${file}")
    string(APPEND program "#line 1 \"${shown}\"\n${text}")
  endforeach()
  set(unit "${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp")
  file(CONFIGURE OUTPUT "${unit}" @ONLY CONTENT
    "namespace matsq::kernels {\nextern const char* const ${name} = R\"source(@program@)source\";\n}\n")
  target_sources(${target} PRIVATE "${unit}")
endfunction()
