# Makes the imported target matsq::NAME for a library that has no CMake package of its own.
# Without a package the library is optional.
function(matsq_find_library name header debian_package)
  if(TARGET matsq::${name})
    return()
  endif()
  find_path(MATSQ_${name}_INCLUDE_DIR ${header})
  find_library(MATSQ_${name}_LIBRARY ${name})
  mark_as_advanced(MATSQ_${name}_INCLUDE_DIR MATSQ_${name}_LIBRARY)
  if(NOT MATSQ_${name}_INCLUDE_DIR OR NOT MATSQ_${name}_LIBRARY)
    set_property(GLOBAL APPEND PROPERTY MATSQ_MISSING ${debian_package})
    return()
  endif()
  add_library(matsq::${name} UNKNOWN IMPORTED GLOBAL)
  set_target_properties(matsq::${name} PROPERTIES
    IMPORTED_LOCATION "${MATSQ_${name}_LIBRARY}"
    INTERFACE_INCLUDE_DIRECTORIES "${MATSQ_${name}_INCLUDE_DIR}")
endfunction()

function(matsq_stop_if_missing)
  get_property(missing GLOBAL PROPERTY MATSQ_MISSING)
  list(REMOVE_DUPLICATES missing)
  list(JOIN missing " " missing)
  if(ARGC)  # a file for ./run, which installs them
    file(WRITE "${ARGV0}" "${missing}")
  endif()
  if(missing)
    message(FATAL_ERROR "matsq needs libraries that were not found. On Debian or Ubuntu:\n"
      "  sudo apt-get install ${missing}\n"
      "Elsewhere, name their folders in CMAKE_PREFIX_PATH, or see matsq's environment.yml.")
  endif()
endfunction()

# The public headers use GMP's C++ classes, so users of the library need these two as well.
matsq_find_library(gmp gmp.h libgmp-dev)
matsq_find_library(gmpxx gmpxx.h libgmp-dev)
