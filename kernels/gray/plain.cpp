// The known answers of both orders, by plain multiplication.
#include "common/plain.hpp"

#include <map>

#include "gray/gray.hpp"
#include "gray/lists.hpp"
#include "gray/plain_walk.hpp"

namespace matsq::kernels::gray {
namespace {

Tally tally_stretch_plainly(const UnitBits& unit) {
  const int n = unit.shape.n;
  const u64 end = unit.first_block + unit.block_count(gray_block_count(n));
  PlainBits bits{std::vector<u64>(unit.word_count())};
  for (u64 a = unit.first_block << gray_block_log(n); a < end << gray_block_log(n); ++a) {
    record(unit, square(n, a), bits);
  }
  return tally_plainly(unit, bits);
}

/// Calls visit(A) for each A that is zero outside `entries`.
template <class Visit>
void for_each_within(u64 entries, const Visit& visit) {
  for (u64 a = entries; a != 0; a = (a - 1) & entries) visit(a);
  visit(0);
}

Tally tally_corners_plainly(const UnitBits& unit) {
  const int n = unit.shape.n;
  const u64 left = 3 * first_column_mask(n);
  const u64 p_entries = left & low_bits(2 * n);
  const u64 s_entries = low_bits(n * n) & ~left & ~low_bits(2 * n);
  std::multimap<u64, u64> roots;
  for_each_within(s_entries, [&](u64 s) { roots.emplace(square(n, s), s); });
  Tally sum{};
  for (u64 i = 0; i < unit.block_count(bit(corner_log(n))); ++i) {
    const auto number = static_cast<u32>(unit.first_block + i);
    const u64 corner = 64 * word_in_bitset(n, number, 0);
    // The words of a corner lie far apart, in runs of a plane.
    std::map<u64, PlainBits> planes;
    const auto plane_of = [&](u64 first) { return UnitBits{{n}, first, first | low_bits(2 * n)}; };
    for_each_within(low_bits(n * n) & ~p_entries & ~s_entries, [&](u64 q_and_r) {
      const auto [begin, end] = roots.equal_range(corner ^ (square(n, q_and_r) & s_entries));
      for (auto root = begin; root != end; ++root) {
        for_each_within(p_entries, [&](u64 p) {
          const u64 squared = square(n, p | q_and_r | root->second);
          if (squared < unit.first || squared > unit.last) return;
          PlainBits& bits = planes[squared & ~low_bits(2 * n)];
          bits.words.resize(plane_words(n));
          record(plane_of(squared & ~low_bits(2 * n)), squared, bits);
        });
      }
    });
    for (const auto& [first, bits] : planes) sum = sum + tally_plainly(plane_of(first), bits);
  }
  return sum;
}

}  // namespace

std::vector<KnownAnswer> plain_order::known_answers(Shape shape, const Powers& /*powers*/) {
  const int n = shape.n;
  // With these entries zero, the last two rows of the square are the same all along a block.
  const u64 root = typical_number & low_bits(n * n) & ~(u64{7} << 24 | u64{7} << 30);
  constexpr u64 window_words = 1 << 16;
  const u64 begin = square(n, root) / 64 / window_words * window_words;
  UnitBits unit = words_unit(shape, begin, begin + window_words);
  unit.first_block = root >> gray_block_log(n);
  unit.most_blocks = 1;
  return {{unit, tally_stretch_plainly}};
}

UnitBits corner_order::typical_corners(int n, u64 count) {
  UnitBits unit = whole_unit({n});
  unit.first_block = typical_number % bit(corner_log(n)) / count * count;
  unit.most_blocks = count;
  return unit;
}

std::vector<KnownAnswer> corner_order::known_answers(Shape shape, const Powers& powers) {
  const int n = shape.n;
  if (n < least_corner_size) return plain_order::known_answers(shape, powers);
  // A range that cuts corners has a kernel of its own on a GPU.
  UnitBits cut = typical_corners(n, 1);
  cut.first = 64 * word_in_bitset(n, cut.first_block, corner_words(n) / 8 * 7 + 1);
  return {{typical_corners(n, n == max_gray_size ? 1 : 2), tally_corners_plainly},
          {cut, tally_corners_plainly}};
}

Grain corner_order::grain(Shape shape) {
  const int n = shape.n;
  if (n < least_corner_size) return {1, 1};
  // The top n - 2 bits of a square lie in its corner.
  return {bitset_words(n) >> (n - 2), corner_words(n)};
}

}  // namespace matsq::kernels::gray
