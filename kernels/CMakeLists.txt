add_library(matsq_kernels OBJECT
  common/corners.cpp
  common/plain.cpp
  common/plain_field.cpp
  common/worker.cpp
  cpu/cpu_worker.cpp
  cpu/window.cpp
  cpu/instruction_set.cpp
  cpu/loops_portable.cpp
  cpu/rank_two_patches.cpp
  cpu/table.cpp)
target_include_directories(matsq_kernels PUBLIC .)
target_link_libraries(matsq_kernels PUBLIC Threads::Threads)
if(MATSQ_SANITIZERS)
  target_compile_options(matsq_kernels PRIVATE -O1)  # or the tests crawl
endif()

if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  set(avx2 -mavx2 -mbmi -mbmi2 -mpopcnt)
  set(avx512 ${avx2} -mavx512f -mavx512bw -mavx512dq -mavx512vl)
  foreach(set IN ITEMS avx2 avx512)
    target_sources(matsq_kernels PRIVATE cpu/loops_${set}.cpp)
    set_source_files_properties(cpu/loops_${set}.cpp PROPERTIES
      COMPILE_OPTIONS "${${set}}" SKIP_UNITY_BUILD_INCLUSION ON)
  endforeach()
  target_compile_definitions(matsq_kernels PRIVATE MATSQ_X86)
endif()

matsq_export_sources(MATSQ_CUDA_HOST_SOURCES
  cuda/cuda_worker.cpp
  cuda/direct_window.cpp
  cuda/global_slices.cpp
  cuda/pipeline.cpp
  cuda/runtime.cpp
  cuda/search_memory.cpp
  cuda/survey.cpp)
matsq_export_sources(MATSQ_KERNEL_SOURCES
  cuda/direct.cu
  cuda/gray.cu
  cuda/sliced_global.cu
  cuda/sliced_shared.cu
  cuda/tally.cu)

# A target of its own, so that a test can link a simulated or faulty back end in its place.
add_library(matsq_gpu OBJECT)
target_include_directories(matsq_gpu PUBLIC .)
if(MATSQ_HAS_CUDA)
  target_sources(matsq_gpu PRIVATE ${MATSQ_CUDA_HOST_SOURCES} ${MATSQ_LIMIT_HOST_SOURCES})
  matsq_add_kernels(matsq_gpu ${MATSQ_KERNEL_SOURCES} ${MATSQ_LIMIT_KERNEL_SOURCES})
  matsq_optimise_lightly(matsq_gpu)
  target_compile_definitions(matsq_gpu PRIVATE MATSQ_CUDA_ARCHITECTURES="${MATSQ_ARCHITECTURES}")
else()
  target_sources(matsq_gpu PRIVATE cuda/absent.cpp ${MATSQ_LIMIT_ABSENT})
endif()
