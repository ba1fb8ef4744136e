#pragma once

#include "cpu/instruction_set.hpp"
#include "cuda/cuda_backend.hpp"

namespace matsq {

/// The one that MATSQ_CPU names, or else the fastest that this CPU has.
const kernels::cpu::InstructionSet& chosen_instruction_set();

/// Such as "GPU 0 (NVIDIA T4)".
std::string label_of(const kernels::cuda::Gpu& gpu);

std::string description_of(const kernels::cuda::Gpu& gpu, const kernels::cuda::Survey& survey);

}  // namespace matsq
