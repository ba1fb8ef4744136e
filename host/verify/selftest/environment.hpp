// What a self-test reports about the machine. None of it names the machine or its user.
#pragma once

#include "report/json.hpp"

namespace matsq::self_test {

/// The operating system, the CPU, and how this matsq was built.
Json describe_machine();

/// A list with the driver, clocks, power and temperature of each NVIDIA GPU, as nvidia-smi shows
/// them now. It is empty if nvidia-smi is missing, fails or hangs.
Json read_nvidia_gpus();

}  // namespace matsq::self_test
