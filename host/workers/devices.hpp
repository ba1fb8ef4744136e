#pragma once

#include "plan/choices.hpp"

namespace matsq {

/// The one that MATSQ_CPU names, or else the fastest that this CPU has.
const kernels::cpu::InstructionSet& chosen_instruction_set();

/// The GPUs of a back end; for `automatic` of the default one.
kernels::Survey survey_gpus(Backend backend);

/// Such as "GPU 0 (NVIDIA T4)".
std::string label_of(const kernels::Gpu& gpu);

std::string description_of(const kernels::Gpu& gpu);

}  // namespace matsq
