// Makes the lists of shared_memory/lists.hpp by plain products. Every pair goes into exactly one
// family, which the sum of `matrices` confirms in each whole count.
#include "gray/shared_memory/lists.hpp"

#include <algorithm>
#include <numeric>
#include <type_traits>
#include <utility>

#include "common/tally.hpp"

namespace matsq::kernels::gray {
namespace {

constexpr u32 quartets = 1 << 16;  // of nibbles: the tails, and the pairs

u32 nibble(u32 word, u32 i) { return (word >> (4 * i)) & 15; }
u32 dot(u32 row, u32 column) { return count_ones(row & column) & 1; }

/// The vectors of that member of the family of a pair.
u32 vectors_of_member(u32 vectors, u32 i) {
  const auto one_of_three = [&](u32 first, u32 which) {
    return which < 2 ? nibble(vectors, first + which)
                     : nibble(vectors, first) ^ nibble(vectors, first + 1);
  };
  const Member member = member_of_family(i);
  return one_of_three(0, member.row_0) | one_of_three(0, member.row_1) << 4 |
         one_of_three(2, member.column_0) << 8 | one_of_three(2, member.column_1) << 12;
}

/// Nibble j is all ones if entry j of the vector is 1.
u32 nibble_mask_of(u32 vector) {
  u32 mask = 0;
  for (u32 j = 0; j < 4; ++j) mask |= ((vector >> j) & 1) * 15 << (4 * j);
  return mask;
}

Family family_of(u32 vectors) {
  Family family{};
  // RQ is the sum of r0 q0 and r1 q1. Each has its row wherever its column has a 1.
  u32 rq = 0;
  for (u32 i = 0; i < 2; ++i) {
    const u32 row = nibble(vectors, i);
    const u32 column = nibble(vectors, 2 + i);
    rq ^= nibble_mask_of(column) & (row * 0x1111);
    family.nibble_masks[i] = two_halves(nibble_mask_of(column), nibble_mask_of(row));
  }
  family.vectors = two_halves(rq, vectors);
  u32 trace = 0;
  u32 size = 6;
  for (u32 i = 0; i < 6; ++i) {
    const u32 member = vectors_of_member(vectors, i);
    const auto qr = [&](u32 row, u32 column) {
      return dot(nibble(member, row), nibble(member, 2 + column));
    };
    family.qr |= (qr(1, 0) | qr(0, 0) << 1 | qr(0, 1) << 2) << (3 * i);
    trace = qr(0, 0) ^ qr(1, 1);
    if (i > 0 && member == vectors) size = vectors == 0 ? 1 : 3;
  }
  family.qr |= trace << family_trace_place | size << family_size_place;
  return family;
}

/// The lanes of a warp should branch alike, and the branches depend on a family's size and its QR.
/// So each family starts with the pair that makes `qr` least, and they are sorted by that. Within
/// such a class they are sorted by RQ. Neighbours then look up nearby squares, and get nearby
/// tails.
std::vector<Family> list_families() {
  std::vector<Family> families;
  std::vector<bool> is_listed(quartets);
  for (u32 vectors = 0; vectors < quartets; ++vectors) {
    if (is_listed[vectors]) continue;
    Family best = family_of(vectors);
    for (u32 i = 1; i < 6; ++i) {
      is_listed[vectors_of_member(vectors, i)] = true;
      best = std::ranges::min(best, family_of(vectors_of_member(vectors, i)), {}, &Family::qr);
    }
    families.push_back(best);
  }
  std::ranges::sort(families, {},
                    [](const Family& family) { return std::pair(family.qr, family.vectors); });
  assert(families.size() <= std::extent_v<decltype(Workspace::first_items)>);
  return families;
}

Tail tail_of(u32 s) {
  u32 columns = 0;
  for (u32 i = 0; i < 4; ++i) columns |= (nibble_mask_of(nibble(s, i)) & 0x1111) << i;
  return {two_halves(columns, s)};
}

GpuCornerLists make_corner_lists_for_gpu() {
  GpuCornerLists lists{list_families(), std::vector<Tail>(quartets), std::vector<u32>(quartets)};
  std::vector<u32> counts(quartets);
  for (u32 s = 0; s < quartets; ++s) ++counts[square(4, s)];
  std::vector<u32> next(quartets);
  std::exclusive_scan(counts.begin(), counts.end(), next.begin(), 0U);
  for (u32 i = 0; i < quartets; ++i) {
    lists.tails_by_square[i] = two_halves(counts[i], next[i] % quartets);
  }
  for (u32 s = 0; s < quartets; ++s) lists.tails[next[square(4, s)]++] = tail_of(s);
  return lists;
}

}  // namespace

const GpuCornerLists& corner_lists_for_gpu() {
  static const GpuCornerLists lists = make_corner_lists_for_gpu();
  return lists;
}

}  // namespace matsq::kernels::gray
