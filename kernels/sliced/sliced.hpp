// Method sliced, as the table of methods sees it.
//
// Problem. Squares land all over the bitset, and main memory is slow.
//
// Strategy. Take a slice of the bitset that fits the fastest cache: the matrices whose last k rows
// are T. Find the roots whose squares lie there (search.hpp), and visit just those (item.hpp). Each
// matrix is a root in exactly one slice. docs/mathematics/methods.md has an example.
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
