#include "sliced/cpu/commutator_groups.hpp"

#include <bitset>
#include <vector>

namespace matsq::kernels::sliced {
namespace {

CommutatorGroups groups_for(u16 m) {
  // `sums` has all sums of the basis that is chosen so far, in the order of counting in binary.
  std::vector<u16> sums{0};
  std::bitset<count_of_3x3> is_reached;
  is_reached[0] = true;
  is_reached[identity_3x3] = true;
  const auto extend_basis = [&](u16 s) {
    if (is_reached[s]) return;
    for (std::size_t i = 0, count = sums.size(); i < count; ++i) {
      sums.push_back(sums[i] ^ s);
      is_reached[sums.back()] = true;
      is_reached[sums.back() ^ identity_3x3] = true;
    }
  };
  // The matrices that commute with M form a space of dimension at least three, which contains I.
  // Two more of them start the basis, and so give the pairs of a group.
  for (u16 s = 0; sums.size() < pairs_in_group; ++s) {
    assert(s < count_of_3x3);
    if (commutator_3x3(m, s) == 0) extend_basis(s);
  }
  for (u16 s = 1; s < count_of_3x3; s *= 2) extend_basis(s);
  assert(sums.size() == pair_count);

  CommutatorGroups groups{};
  for (int i = 0; i < pair_count; ++i) {
    groups.commutator[i / pairs_in_group] = commutator_3x3(m, sums[i]);
    groups.s[i] = sums[i];
    groups.m_times_s_squared[i] = product_3x3(m, product_3x3(sums[i], sums[i]));
  }
  return groups;
}

}  // namespace

const CommutatorGroups* commutator_groups() {
  static const std::vector<CommutatorGroups> table = [] {
    std::vector<CommutatorGroups> all(count_of_3x3);
    for (u16 m = 0; m < count_of_3x3; ++m) all[m] = groups_for(m);
    return all;
  }();
  return table.data();
}

}  // namespace matsq::kernels::sliced
