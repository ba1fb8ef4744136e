// invertible_stems.hpp takes the 512 matrices S in groups of eight that share the commutator
// [M, S]. This table has those groups for every 3 x 3 matrix M.
#pragma once

#include "sliced/cpu/matrix3x3.hpp"

namespace matsq::kernels::sliced {

/// S and S + I are always in one group, so only one of each such pair is listed.
constexpr int commutator_group_count = 64;
constexpr int pairs_in_group = 4;
constexpr int pair_count = commutator_group_count * pairs_in_group;

/// Pair number i belongs to group i / 4. Its S is linear in i: that of i XOR j is the sum of those
/// of i and j.
struct alignas(64) CommutatorGroups {
  u16 commutator[commutator_group_count];
  u16 s[pair_count];
  u16 m_times_s_squared[pair_count];
};

/// The table is indexed by M, and is made at the first call.
const CommutatorGroups* commutator_groups();

}  // namespace matsq::kernels::sliced
