// Method sliced: finds the roots of each slice, so that its bits stay in cache.
#pragma once

#include "common/gpu.hpp"
#include "cpu/worker.hpp"

namespace matsq::kernels::sliced {

Grain grain(Shape shape);
std::vector<KnownAnswer> known_answers(Shape shape, const Powers& powers);
UnitBits sample(Shape shape, u64 matrices);

std::unique_ptr<Worker> on_cpu(const cpu::Cores& cores);
std::unique_ptr<Worker> on_cuda(const Gpu& gpu);

}  // namespace matsq::kernels::sliced
