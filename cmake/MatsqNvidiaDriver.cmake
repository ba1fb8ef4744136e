# Under WSL, nvidia-smi is not on root's PATH, and there is no /proc/driver/nvidia.
set(MATSQ_DRIVER_FOLDER /usr/lib/wsl/lib CACHE STRING "Where to look for nvidia-smi after PATH")

# Sets MATSQ_HAS_NVIDIA_DRIVER. Sets MATSQ_CUDA_13_OBSTACLE to the reason why this machine's driver or
# GPU cannot run what CUDA 13 builds, with the remedy, or leaves it empty.
function(matsq_ask_driver)
  find_program(nvidia_smi nvidia-smi PATHS "${MATSQ_DRIVER_FOLDER}" NO_CACHE)
  set(has_driver OFF)
  if(nvidia_smi OR EXISTS /proc/driver/nvidia/version)
    set(has_driver ON)
  endif()
  set(MATSQ_HAS_NVIDIA_DRIVER ${has_driver} CACHE INTERNAL "")

  execute_process(COMMAND "${nvidia_smi}" OUTPUT_VARIABLE status ERROR_QUIET TIMEOUT 20)
  execute_process(COMMAND "${nvidia_smi}" --query-gpu=compute_cap --format=csv,noheader
    OUTPUT_VARIABLE capabilities ERROR_QUIET TIMEOUT 20)
  if(EXISTS /proc/driver/nvidia/version)
    file(READ /proc/driver/nvidia/version module)
    string(APPEND status "${module}")
  endif()
  string(REGEX MATCH "[0-9][0-9][0-9]\\.[0-9]+" driver "${status}")
  string(REGEX MATCH "(^|\n)([3-6]\\.[0-9]|7\\.[0-4])(\n|$)" dropped "${capabilities}")
  string(REGEX REPLACE "[^0-9]" "" dropped "${dropped}")

  set(minor 4)
  if(status MATCHES "CUDA Version *: *12\\.([0-9]+)")
    set(minor ${CMAKE_MATCH_1})
  endif()
  set(cuda_12 "CUDA 12. `MATSQ_PACKAGES=conda ./run` fetches it without root; a module, or NVIDIA's \
package cuda-toolkit-12-${minor}, does too if CUDA_HOME names it")
  set(obstacle "")
  if(driver AND driver VERSION_LESS 525)
    set(obstacle "driver ${driver} is too old for CUDA 12 and 13. Install NVIDIA driver 580 or later")
  elseif(dropped)
    set(obstacle "CUDA 13 has dropped sm_${dropped}. Use ${cuda_12}")
  elseif(driver AND driver VERSION_LESS 580)
    set(obstacle "driver ${driver} is too old for CUDA 13. Install NVIDIA driver 580 or later, or use ${cuda_12}")
  endif()
  set(MATSQ_CUDA_13_OBSTACLE "${obstacle}" PARENT_SCOPE)
  # For packaging/configure.sh: NVIDIA's wheels are CUDA 13.
  file(WRITE "${PROJECT_BINARY_DIR}/cuda-13-obstacle.txt" "${obstacle}")
endfunction()

matsq_ask_driver()
