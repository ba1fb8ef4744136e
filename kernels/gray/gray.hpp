// Method gray: flips one entry of a matrix at a time, and updates its square.
#pragma once

#include "common/gpu.hpp"
#include "cpu/worker.hpp"

namespace matsq::kernels::gray {

std::vector<KnownAnswer> known_answers(Shape shape, const Powers& powers);

std::unique_ptr<Worker> on_cpu(const cpu::Cores& cores);
std::unique_ptr<Worker> on_cuda(const Gpu& gpu);

}  // namespace matsq::kernels::gray
