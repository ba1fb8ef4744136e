// Method direct: raises every matrix to the power, over any field, or squares it in a ring.
#pragma once

#include "common/gpu.hpp"
#include "cpu/worker.hpp"

namespace matsq::kernels::direct {

std::vector<KnownAnswer> known_answers(Shape shape, const Powers& powers);

std::unique_ptr<Worker> on_cpu(const cpu::Cores& cores);
std::unique_ptr<Worker> on_cuda(const Gpu& gpu);

}  // namespace matsq::kernels::direct
