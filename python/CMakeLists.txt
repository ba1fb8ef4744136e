# The Python package. Its component `python` installs a tree with the command, the library and the
# libraries that they load, which pyproject.toml puts inside the package.
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND "${Python_EXECUTABLE}" -m nanobind --cmake_dir
  OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
# nanobind's own sources are not ours to warn about, or to compile as one.
set_directory_properties(PROPERTIES COMPILE_OPTIONS "")
set(CMAKE_UNITY_BUILD OFF)
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(_core NB_SUPPRESS_WARNINGS core.cpp)
target_link_libraries(_core PRIVATE matsq)
target_compile_options(_core PRIVATE -Wall -Wextra $<$<BOOL:${MATSQ_WERROR}>:-Werror>)
set_target_properties(_core PROPERTIES BUILD_WITH_INSTALL_RPATH ON
  INSTALL_RPATH "$ORIGIN/${CMAKE_INSTALL_LIBDIR};$ORIGIN/${CMAKE_INSTALL_LIBDIR}/matsq")
target_link_options(_core PRIVATE LINKER:--disable-new-dtags)

set(only_python COMPONENT python EXCLUDE_FROM_ALL)
install(TARGETS _core LIBRARY DESTINATION . ${only_python})
install(TARGETS matsq matsq_installed_cli RUNTIME ${only_python} LIBRARY ${only_python} NAMELINK_SKIP)
if(MATSQ_HAS_MPI)
  install(TARGETS matsq_mpi LIBRARY DESTINATION "${CMAKE_INSTALL_LIBDIR}/matsq" ${only_python})
endif()
matsq_bundle_libraries(python)
