include(CMakePackageConfigHelpers)
set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/matsq")
set(private_folder "${CMAKE_INSTALL_LIBDIR}/matsq")

# To change a search path at install time, CMake pads it with empty entries, which mean the current
# folder. So what is installed is linked with its final path, and the command is linked twice.
add_executable(matsq_installed_cli)
target_link_libraries(matsq_installed_cli PRIVATE matsq_commands matsq)
add_dependencies(matsq_cli matsq_installed_cli)

# Relative paths let the tree move.
file(RELATIVE_PATH bin_to_lib "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}")
set_target_properties(matsq_installed_cli PROPERTIES OUTPUT_NAME matsq
  RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin"
  INSTALL_RPATH "$ORIGIN/${bin_to_lib};$ORIGIN/${bin_to_lib}/matsq")
set_target_properties(matsq PROPERTIES INSTALL_RPATH "$ORIGIN/matsq")
foreach(target IN ITEMS matsq matsq_installed_cli matsq_mpi)
  if(TARGET ${target})
    # Libraries from a module or from Spack stay in reach when that is no longer loaded.
    set_target_properties(${target} PROPERTIES BUILD_WITH_INSTALL_RPATH ON INSTALL_RPATH_USE_LINK_PATH ON)
  endif()
endforeach()
# The old RPATH tag also reaches the libraries' own dependencies.
foreach(target IN ITEMS matsq matsq_cli matsq_installed_cli)
  target_link_options(${target} PRIVATE LINKER:--disable-new-dtags)
endforeach()

install(TARGETS matsq EXPORT matsq-targets)
install(TARGETS matsq_installed_cli)
if(MATSQ_HAS_MPI)
  install(TARGETS matsq_mpi DESTINATION "${private_folder}")
endif()
install(DIRECTORY ../host/include/matsq TYPE INCLUDE)
install(FILES matsq.1 DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES matsq.bash DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions"
  RENAME matsq)
install(FILES ../README.md ../CITATION.cff TYPE DOC)
install(DIRECTORY ../docs ../examples ../results TYPE DOC)

install(EXPORT matsq-targets NAMESPACE matsq:: DESTINATION "${package_folder}")
write_basic_package_version_file(matsq-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES matsq-config.cmake ../cmake/MatsqFindLibrary.cmake
  "${CMAKE_CURRENT_BINARY_DIR}/matsq-config-version.cmake" DESTINATION "${package_folder}")

# For the tarball and the wheel, which have no package manager to fetch the libraries.
function(matsq_bundle_libraries component)
  install(CODE "
    set(library \"$<TARGET_FILE:matsq>\")
    set(destination \"\$ENV{DESTDIR}\${CMAKE_INSTALL_PREFIX}/${CMAKE_INSTALL_LIBDIR}/matsq\")
    include(\"${CMAKE_CURRENT_FUNCTION_LIST_DIR}/bundle_libraries.cmake\")"
    COMPONENT ${component} EXCLUDE_FROM_ALL)
endfunction()
matsq_bundle_libraries(bundled_libraries)

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PROJECT_CONFIG_FILE "${CMAKE_CURRENT_SOURCE_DIR}/per_generator.cmake")
set(CPACK_PACKAGE_CONTACT "The matsq maintainers")
set(CPACK_PACKAGE_DESCRIPTION "An exhaustive verifier for CPUs and GPUs, with the
conjugacy-class formula of Victor Miller, square roots over GF(2), and a C++ library.")
set(CPACK_PACKAGE_FILE_NAME "matsq-${PROJECT_VERSION}-linux-${CMAKE_SYSTEM_PROCESSOR}")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS libgmp-dev)
include(CPack)
