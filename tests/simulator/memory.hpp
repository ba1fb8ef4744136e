// A simulation, for tests only: device memory.
#pragma once

#include <cstddef>

namespace matsq::simulator {

/// Reports misuse unless the bytes lie in one allocation of the current device.
void check_device_bytes(const void* memory, std::size_t bytes);

void fill_device_bytes(void* memory, int value, std::size_t bytes);

}  // namespace matsq::simulator
