# The linker's -Wl option and nvcc's -I option both split their values at commas, and CMake does not
# escape them. The build would fail late, with an error about a missing file.
function(matsq_refuse_comma_in folder tool)
  if(folder MATCHES ",")
    message(FATAL_ERROR "The path ${folder} contains a comma, which ${tool} takes for a separator. "
      "Move or rename the folder so that its path has none.")
  endif()
endfunction()

matsq_refuse_comma_in("${PROJECT_BINARY_DIR}" "the linker")
