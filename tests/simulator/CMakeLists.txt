# The real CUDA sources, kernels included, built by the host compiler over fakes of the runtime
# and CUB. Only test programs link it.
set(kernels "${CMAKE_CURRENT_BINARY_DIR}/kernels.cpp")
matsq_write_unit("${kernels}" ${MATSQ_KERNEL_SOURCES})
set_source_files_properties("${kernels}" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

add_library(matsq_simulator OBJECT grid.cpp machine.cpp memory.cpp streams.cpp "${kernels}")
target_include_directories(matsq_simulator PUBLIC include .. ../../kernels ../..)
if(MATSQ_SANITIZERS MATCHES address)
  target_compile_definitions(matsq_simulator PRIVATE MATSQ_ADDRESS_SANITIZER)
endif()
target_compile_options(matsq_simulator PRIVATE -O1 -fno-strict-aliasing)
target_link_libraries(matsq_simulator PUBLIC Boost::context)

# The host's side, twice. In the second its workers have other names, so that harness/idle_gpu.cpp
# can stand between them and the table of methods.
foreach(host IN ITEMS matsq_simulated_host matsq_idle_host)
  add_library(${host} OBJECT ${MATSQ_CUDA_HOST_SOURCES})
  target_link_libraries(${host} PUBLIC matsq_simulator)
  target_compile_definitions(${host} PRIVATE MATSQ_CUDA_ARCHITECTURES="the simulator")
  matsq_optimise_lightly(${host})
endforeach()
target_compile_definitions(matsq_idle_host PRIVATE on_cuda=on_idle_cuda)
