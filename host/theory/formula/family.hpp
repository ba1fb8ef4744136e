// A family of matrices, as a rule on the partitions in its conjugacy classes (Miller, section 4).
#pragma once

#include <array>
#include <limits>
#include <matsq/formula.hpp>

namespace matsq {

/// Which columns c1 >= c2 >= ... a partition may have.
struct ColumnRule {
  int longest_first;
  /// The longest column that may follow one of length c, if a block turns into k blocks.
  /// It must not decrease as c grows.
  int (*longest_after)(int c, std::uint64_t k);
};

struct FamilyEntry {
  Family family;
  const char* name;
  const char* adjective;
  ColumnRule rule;
  /// The OEIS entries at q = 2: all matrices, invertible ones, and the classes of each.
  std::array<const char*, 4> oeis;
};

const FamilyEntry& entry_of(Family family);

/// The E of a sequence of powers. Throws Failure::bad_input if it or q is wrong.
std::uint64_t power_of(const Sequence& sequence);

/// The number of monic irreducible polynomials over GF(q) of each degree up to `last`.
std::vector<Integer> irreducible_counts(std::uint64_t q, int last, bool without_x);

}  // namespace matsq
