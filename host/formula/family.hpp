// A family of matrices, as a rule on the partitions in its conjugacy classes (Miller, section 4).
#pragma once

#include <array>
#include <limits>
#include <matsq/formula.hpp>

namespace matsq {

/// Which columns c1 >= c2 >= ... a partition may have.
struct ColumnRule {
  int longest_first;
  /// The longest column that may follow one of length c, in characteristic p.
  /// It must not decrease as c grows.
  int (*longest_after)(int c, std::uint64_t p);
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

/// The prime of which q is a power. Throws Failure::bad_input if there is none.
std::uint64_t characteristic(std::uint64_t q);

/// The number of monic irreducible polynomials over GF(q) of each degree up to `last`.
std::vector<Integer> irreducible_counts(std::uint64_t q, int last, bool without_x);

}  // namespace matsq
