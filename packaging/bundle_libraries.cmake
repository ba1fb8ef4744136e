# Copies what `library` loads to `destination`, except the C and C++ runtimes of the system.
file(GET_RUNTIME_DEPENDENCIES LIBRARIES "${library}" RESOLVED_DEPENDENCIES_VAR dependencies
  PRE_EXCLUDE_REGEXES "^ld-linux" "^lib(c|m|dl|rt|pthread|gcc_s|stdc\\+\\+)\\.so")
file(MAKE_DIRECTORY "${destination}")
# Under the names that are asked for, since a wheel can hold no links.
foreach(dependency IN LISTS dependencies)
  get_filename_component(name "${dependency}" NAME)
  file(REAL_PATH "${dependency}" contents)
  file(COPY_FILE "${contents}" "${destination}/${name}")
endforeach()
