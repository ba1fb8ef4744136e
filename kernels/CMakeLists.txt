add_library(matsq_kernels OBJECT
  methods.cpp
  common/plain.cpp
  common/watchdog.cpp
  common/worker.cpp
  cpu/instruction_set.cpp
  cpu/table.cpp
  cpu/tally_portable.cpp
  cpu/window.cpp
  direct/cpu.cpp
  direct/plain.cpp
  graphs/canonical_form.cpp
  graphs/form_set.cpp
  graphs/nauty_form.cpp
  graphs/search.cpp
  gray/corner_runs.cpp
  gray/cpu/corner_order.cpp
  gray/cpu/corner_portable.cpp
  gray/cpu/lists.cpp
  gray/cpu/plain_order.cpp
  gray/shared_memory/driver.cpp
  gray/shared_memory/lists.cpp
  gray/plain.cpp
  gray/wanted_words.cpp
  sliced/cpu/loops_portable.cpp
  sliced/cpu/rank_two_patches.cpp
  sliced/cpu/worker.cpp
  sliced/plain.cpp
  sliced/stems.cpp)
target_include_directories(matsq_kernels PUBLIC . ..)
target_link_libraries(matsq_kernels PUBLIC Threads::Threads ${CMAKE_DL_LIBS})
# Alone, since nauty's header takes many common names.
set_source_files_properties(graphs/nauty_form.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(TARGET matsq::nautyL1)
  target_link_libraries(matsq_kernels PUBLIC matsq::nautyL1)
  target_compile_definitions(matsq_kernels PRIVATE MATSQ_HAS_NAUTY MATSQ_NAUTY_OF_ONE_WORD)
elseif(TARGET matsq::nauty)
  target_link_libraries(matsq_kernels PUBLIC matsq::nauty)
  target_compile_definitions(matsq_kernels PRIVATE MATSQ_HAS_NAUTY)
endif()
if(MATSQ_SANITIZERS)
  target_compile_options(matsq_kernels PRIVATE -O1)  # or the tests crawl
endif()

if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  set(avx2 -mavx2 -mbmi -mbmi2 -mpopcnt)
  set(avx512 ${avx2} -mavx512f -mavx512bw -mavx512dq -mavx512vl)
  set(avx2_sources cpu/tally_avx2.cpp gray/cpu/corner_avx2.cpp sliced/cpu/loops_avx2.cpp)
  set(avx512_sources cpu/tally_avx512.cpp sliced/cpu/loops_avx512.cpp)
  foreach(set IN ITEMS avx2 avx512)
    set(sources ${${set}_sources})
    target_sources(matsq_kernels PRIVATE ${sources})
    set_source_files_properties(${sources} PROPERTIES
      COMPILE_OPTIONS "${${set}}" SKIP_UNITY_BUILD_INCLUSION ON)
  endforeach()
  target_compile_definitions(matsq_kernels PRIVATE MATSQ_X86)
endif()

if(MATSQ_HAS_OPENCL)
  target_sources(matsq_kernels PRIVATE
    bit_setting/opencl.cpp
    gray/opencl/workers.cpp
    opencl/buffer.cpp
    opencl/commands.cpp
    opencl/context.cpp
    opencl/library.cpp
    opencl/queue.cpp
    opencl/survey.cpp)
  set(shared opencl/prelude.cl common/square.h common/word_tally.h opencl/tally.cl)
  matsq_embed_opencl(matsq_kernels bit_setting_opencl_source ${shared} bit_setting/loop.h bit_setting/kernels.cl)
  matsq_embed_opencl(matsq_kernels gray_opencl_source ${shared}
    gray/step.h gray/corner.h gray/shared_memory/layout.h gray/shared_memory/walk.h gray/shared_memory/passes.h
    gray/opencl/kernels.cl)
  target_include_directories(matsq_kernels SYSTEM PRIVATE "${MATSQ_OPENCL_INCLUDE_DIR}")
else()
  target_sources(matsq_kernels PRIVATE without_opencl.cpp)
endif()

matsq_export_sources(MATSQ_CUDA_HOST_SOURCES
  bit_setting/cuda.cpp
  cuda/pipeline.cpp
  cuda/runtime.cpp
  cuda/survey.cpp
  direct/cuda.cpp
  gray/cuda/workers.cpp
  sliced/cuda/shared_slices.cpp
  sliced/cuda/global_slices.cpp
  sliced/cuda/search_memory.cpp
  sliced/cuda/worker.cpp)
matsq_export_sources(MATSQ_KERNEL_SOURCES
  bit_setting/kernels.cu
  cuda/tally.cu
  direct/kernels.cu
  gray/cuda/corner_order.cu
  gray/cuda/plain_order.cu
  sliced/cuda/global.cu
  sliced/cuda/shared.cu)

# A target of its own, so that a test can link a simulated or faulty back end in its place.
add_library(matsq_gpu OBJECT)
target_include_directories(matsq_gpu PUBLIC . ..)
if(MATSQ_HAS_CUDA)
  target_sources(matsq_gpu PRIVATE ${MATSQ_CUDA_HOST_SOURCES})
  matsq_add_kernels(matsq_gpu ${MATSQ_KERNEL_SOURCES})
  matsq_optimise_lightly(matsq_gpu)
  target_compile_definitions(matsq_gpu PRIVATE MATSQ_CUDA_ARCHITECTURES="${MATSQ_ARCHITECTURES}")
else()
  target_sources(matsq_gpu PRIVATE without_cuda.cpp)
endif()
