include("${CMAKE_CURRENT_LIST_DIR}/MatsqFindLibrary.cmake")
matsq_stop_if_missing()
include("${CMAKE_CURRENT_LIST_DIR}/matsq-targets.cmake")
