# The real CUDA sources, kernels included, built by the host compiler over fakes of the runtime and
# CUB. Only test programs link it.
add_library(matsq_simulator OBJECT grid.cpp kernels.cpp machine.cpp memory.cpp streams.cpp)
set_source_files_properties(kernels.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(matsq_simulator PUBLIC include ..)
if(MATSQ_SANITIZERS MATCHES address)
  target_compile_definitions(matsq_simulator PRIVATE MATSQ_ADDRESS_SANITIZER)
endif()
target_compile_options(matsq_simulator PRIVATE -O1 -fno-strict-aliasing)
target_link_libraries(matsq_simulator PUBLIC matsq_kernel_headers Boost::context)
matsq_enable_assertions(matsq_simulator)

# The host's side, twice. In the second its workers have other names, so that harness/idle_gpu.cpp
# can stand between them and the table of methods.
foreach(host IN ITEMS matsq_simulated_host matsq_idle_host)
  add_library(${host} OBJECT)
  target_link_libraries(${host} PUBLIC matsq_simulator PRIVATE matsq_cuda_host_sources)
  target_compile_definitions(${host} PRIVATE MATSQ_CUDA_ARCHITECTURES="the simulator")
  matsq_optimise(${host} -Og)
  matsq_enable_assertions(${host})
endforeach()
target_compile_definitions(matsq_idle_host PRIVATE on_cuda=on_idle_cuda)
