#pragma once

#include "engine/plan/choices.hpp"

namespace matsq {

/// Sets kernels::launch_timeout from MATSQ_LAUNCH_TIMEOUT.
void read_launch_timeout();

/// The one that MATSQ_CPU names, or else the fastest that this CPU has.
const kernels::cpu::InstructionSet& chosen_instruction_set();

/// The GPUs of a back end; for `automatic` of the default one.
kernels::Survey survey_gpus(Backend backend);

/// Those with these numbers; without any, all that are not spare.
std::vector<kernels::Gpu> chosen_gpus(const kernels::Survey& survey, const std::vector<int>& named);

/// In bytes, on a GPU that has a worker.
u64 room_for_table(const kernels::Gpu& gpu);

/// Such as "no GPU can be used: " and the reasons.
std::string no_gpu_text(Backend backend, const std::string& reasons);

/// Such as "GPU 0 (NVIDIA T4)". Every command calls a device so.
std::string device_name(const kernels::Gpu& gpu);
std::string device_name(const kernels::cpu::InstructionSet& set, int threads);

/// With its PCI address, and with its driver where it may have several.
std::string label_of(const kernels::Gpu& gpu);

/// Such as "64 KiB of shared memory".
std::string shared_memory_text(u64 bytes);

std::string description_of(const kernels::Gpu& gpu);

}  // namespace matsq
