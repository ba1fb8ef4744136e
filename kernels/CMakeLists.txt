add_library(matsq_kernel_headers INTERFACE)
target_include_directories(matsq_kernel_headers INTERFACE .)
target_link_libraries(matsq_kernel_headers INTERFACE Threads::Threads)

# The CPU back end, and what all back ends share.

set(vector_sources "")
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  set(avx2_options -mavx2 -mbmi -mbmi2 -mpopcnt)
  set(avx512_options ${avx2_options} -mavx512f -mavx512bw -mavx512dq -mavx512vl)
  set(avx2_sources cpu/tally_avx2.cpp gray/cpu/corner_avx2.cpp sliced/cpu/loops_avx2.cpp)
  set(avx512_sources cpu/tally_avx512.cpp sliced/cpu/loops_avx512.cpp)
  foreach(set IN ITEMS avx2 avx512)
    matsq_join_sources(${set}_sources matsq_kernels_${set}.cpp)
    list(APPEND vector_sources ${${set}_sources})
    set_source_files_properties(${${set}_sources} PROPERTIES
      COMPILE_OPTIONS "${${set}_options}" SKIP_UNITY_BUILD_INCLUSION ON)
  endforeach()
  add_compile_definitions(MATSQ_X86)
endif()

# nauty's header takes many common names, so its one user is compiled alone.
set_source_files_properties(graphs/nauty_form.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
set(nauty "")
if(TARGET matsq::nautyL1)
  set(nauty matsq::nautyL1)
  add_compile_definitions(MATSQ_HAS_NAUTY MATSQ_NAUTY_OF_ONE_WORD)
elseif(TARGET matsq::nauty)
  set(nauty matsq::nauty)
  add_compile_definitions(MATSQ_HAS_NAUTY)
endif()

matsq_add_component(matsq_kernels OPTIMISE -O3 WITH_ASSERTIONS
  SOURCES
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
    sliced/cpu/commutator_groups.cpp
    sliced/cpu/loops_portable.cpp
    sliced/cpu/rank_two_patches.cpp
    sliced/cpu/worker.cpp
    sliced/plain.cpp
    sliced/stems.cpp
    ${vector_sources}
  USES matsq_kernel_headers ${nauty})
if(MATSQ_SANITIZERS)
  # Without optimisation the tests would take far too long.
  target_compile_options(matsq_kernels PRIVATE -O1)
endif()

# The OpenCL back end.

if(MATSQ_HAS_OPENCL)
  matsq_add_component(matsq_opencl
    SOURCES
      bit_setting/opencl.cpp
      gray/opencl/workers.cpp
      opencl/buffer.cpp
      opencl/commands.cpp
      opencl/context.cpp
      opencl/library.cpp
      opencl/queue.cpp
      opencl/survey.cpp
    USES matsq_kernel_headers ${CMAKE_DL_LIBS})
  target_include_directories(matsq_opencl SYSTEM PRIVATE "${MATSQ_OPENCL_INCLUDE_DIR}")
  set(common opencl/prelude.cl common/square.h common/word_tally.h opencl/tally.cl)
  matsq_embed_opencl(matsq_opencl bit_setting_opencl_source ${common}
    bit_setting/loop.h bit_setting/kernels.cl)
  matsq_embed_opencl(matsq_opencl gray_opencl_source ${common} gray/step.h gray/corner.h
    gray/shared_memory/layout.h gray/shared_memory/walk.h gray/shared_memory/passes.h
    gray/opencl/kernels.cl)
else()
  matsq_add_component(matsq_opencl SOURCES without_opencl.cpp USES matsq_kernel_headers)
endif()

# The CUDA back end. The simulator of the tests compiles its host side too.

add_library(matsq_cuda_host_sources INTERFACE)
target_sources(matsq_cuda_host_sources INTERFACE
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
if(MATSQ_HAS_CUDA)
  matsq_add_component(matsq_cuda SOURCES all_kernels.cu USES matsq_kernel_headers ${MATSQ_CUDA_RUNTIME})
  target_link_libraries(matsq_cuda PRIVATE matsq_cuda_host_sources)
  target_compile_definitions(matsq_cuda PRIVATE MATSQ_CUDA_ARCHITECTURES="${MATSQ_ARCHITECTURES}")
  # --threads assembles the architectures side by side. -v prints their registers, which CI reads.
  target_compile_options(matsq_cuda PRIVATE
    "$<$<COMPILE_LANGUAGE:CUDA>:${MATSQ_GENCODE};--threads=0;$<$<BOOL:${MATSQ_WERROR}>:-Xptxas=-v>>")
else()
  matsq_add_component(matsq_cuda SOURCES without_cuda.cpp USES matsq_kernel_headers)
endif()
