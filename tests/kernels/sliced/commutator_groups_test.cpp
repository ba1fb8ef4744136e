#include "sliced/cpu/commutator_groups.hpp"

#include <bitset>

#include "harness/test.hpp"
#include "sliced/matrix8x8.hpp"

namespace matsq::test {
namespace {

u16 plain_product_3x3(u16 a, u16 b) {
  namespace sliced = kernels::sliced;
  const auto unpacked = [](u16 matrix) { return sliced::unpack_rows(3, matrix, 0, 3); };
  return sliced::pack_rows(3, sliced::multiply(unpacked(a), unpacked(b), 0, 3), 3);
}

}  // namespace

TEST_CASE("for every M, the commutator groups have each S once, with its commutator", "[kernels]") {
  namespace sliced = kernels::sliced;
  u32 faults = 0;
  for (u16 m = 0; m < sliced::count_of_3x3; ++m) {
    const sliced::CommutatorGroups& groups = sliced::commutator_groups()[m];
    std::bitset<sliced::count_of_3x3> is_listed;
    for (int i = 0; i < sliced::pair_count; ++i) {
      const u16 s = groups.s[i];
      is_listed[s] = true;
      is_listed[s ^ sliced::identity_3x3] = true;
      const u16 commutator = plain_product_3x3(m, s) ^ plain_product_3x3(s, m);
      faults += commutator != groups.commutator[i / sliced::pairs_in_group];
      faults += plain_product_3x3(m, plain_product_3x3(s, s)) != groups.m_times_s_squared[i];
      faults += s != (groups.s[i & -i] ^ groups.s[i & (i - 1)]);
    }
    faults += !is_listed.all();
  }
  CHECK(faults == 0);
}

}  // namespace matsq::test
