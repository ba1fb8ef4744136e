// Method direct, as the table of methods sees it. The Gray code and the slices serve only squares
// over GF(2). For any other power or field, and for the rings, this raises every matrix by plain
// products (walk.hpp), and sets its bit in one window of the bitset.
#pragma once

#include "common/gpu.hpp"
#include "cpu/worker.hpp"

namespace matsq::kernels::direct {

std::vector<KnownAnswer> known_answers(Shape shape, const Powers& powers);

std::unique_ptr<Worker> on_cpu(const cpu::Cores& cores);
std::unique_ptr<Worker> on_cuda(const Gpu& gpu);

}  // namespace matsq::kernels::direct
