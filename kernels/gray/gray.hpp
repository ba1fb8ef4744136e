// Method gray, as the table of methods sees it. It squares every matrix, and gets each square from
// the last by flipping one entry. Its two orders give the same bits: the plain order
// (cuda/plain_order.cu) is the simplest, and the corner order (corner.h) stays in cache.
#pragma once

#include "common/gpu.hpp"
#include "cpu/worker.hpp"

/// Blocks of 16 steps, in the order of the corner that their squares share.
namespace matsq::kernels::gray::corner_order {

Grain grain(Shape shape);
std::vector<KnownAnswer> known_answers(Shape shape, const Powers& powers);
/// So many corners of no special kind.
UnitBits typical_corners(int n, u64 count);

std::unique_ptr<Worker> on_cpu(const cpu::Cores& cores);
std::unique_ptr<Worker> on_cuda(const Gpu& gpu);
std::unique_ptr<Worker> on_opencl(const Gpu& gpu);

}  // namespace matsq::kernels::gray::corner_order

/// One walk through all matrices, into one table.
namespace matsq::kernels::gray::plain_order {

std::vector<KnownAnswer> known_answers(Shape shape, const Powers& powers);

std::unique_ptr<Worker> on_cpu(const cpu::Cores& cores);
std::unique_ptr<Worker> on_cuda(const Gpu& gpu);
std::unique_ptr<Worker> on_opencl(const Gpu& gpu);

}  // namespace matsq::kernels::gray::plain_order
