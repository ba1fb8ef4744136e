# Copies what `library` loads to `destination`, except the C and C++ runtimes of the system.
file(GET_RUNTIME_DEPENDENCIES LIBRARIES "${library}" RESOLVED_DEPENDENCIES_VAR dependencies
  PRE_EXCLUDE_REGEXES "^ld-linux" "^lib(c|m|dl|rt|pthread|gcc_s|stdc\\+\\+)\\.so")
file(INSTALL ${dependencies} DESTINATION "${destination}" FOLLOW_SYMLINK_CHAIN)
