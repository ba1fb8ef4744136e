# The real CUDA sources, kernels included, built by the host compiler over stand-ins for the runtime
# and CUB. Only test programs link it.
set(kernels "${CMAKE_CURRENT_BINARY_DIR}/kernels.cpp")
matsq_write_unit("${kernels}" ${MATSQ_KERNEL_SOURCES} ${MATSQ_LIMIT_KERNEL_SOURCES})
set_source_files_properties("${kernels}" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

add_library(matsq_simulator OBJECT grid.cpp machine.cpp memory.cpp streams.cpp
  "${kernels}" ${MATSQ_CUDA_HOST_SOURCES} ${MATSQ_LIMIT_HOST_SOURCES})
target_include_directories(matsq_simulator PUBLIC include .. ../../kernels ../..)
target_compile_definitions(matsq_simulator PRIVATE MATSQ_CUDA_ARCHITECTURES="the simulator")
if(MATSQ_SANITIZERS MATCHES address)
  target_compile_definitions(matsq_simulator PRIVATE MATSQ_ADDRESS_SANITIZER)
endif()
target_compile_options(matsq_simulator PRIVATE -O1 -fno-strict-aliasing)
target_link_libraries(matsq_simulator PUBLIC Boost::context)
