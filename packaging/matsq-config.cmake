include("${CMAKE_CURRENT_LIST_DIR}/MatsqFindLibrary.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/matsq-targets.cmake")
