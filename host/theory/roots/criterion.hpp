// Which conjugacy classes are powers. docs/mathematics/roots.md has the criterion.
#pragma once

#include "theory/roots/canonical_form.hpp"

namespace matsq {

/// All of a Root but the matrix.
Root decide_root(const CanonicalForm& form, std::uint64_t power, const Observer& observer);

/// The Jordan blocks of a power, largest first, fall into groups whose sizes differ by at most 1.
/// Returns where the first group starts that breaks this rule. Missing blocks have size 0.
std::optional<std::size_t> first_uneven_group(const std::vector<int>& sizes, std::uint64_t group);

/// How many Jordan blocks of each copy of the polynomial one block of a root turns into.
std::uint64_t blocks_per_block(const PrimaryPart& part, std::uint64_t power);

/// The conjugate partition, followed by two zeros.
std::vector<long> columns_of(const PrimaryPart& part);

}  // namespace matsq
