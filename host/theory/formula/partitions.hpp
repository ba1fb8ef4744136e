// The partitions of the paper's algorithm, listed one by one. formula() never lists them, but its
// steps and the benchmark's baseline do.
#pragma once

#include <cstdint>
#include <matsq/core.hpp>

namespace matsq {

/// A partition by its columns: column i counts the Jordan blocks that are larger than i.
using Columns = std::vector<int>;

/// Visits each partition, of any weight up to `last`, that the Jordan blocks of a p-th power can
/// form in characteristic p. The first is the empty one.
void for_each_partition(std::uint64_t p, int last,
                        const std::function<void(const Columns& columns, int weight)>& visit);

/// The sizes of the blocks, the largest first.
std::vector<int> blocks_of(const Columns& columns);

/// Dickson's C(lambda, q^degree).
Integer centraliser_of_columns(const Columns& columns, std::uint64_t q, unsigned long degree);

}  // namespace matsq
