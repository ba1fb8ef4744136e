// The known answers of method gray: what a device must get right before it is given work.
//
// Problem. A whole count is too long for a test, and the answer must not come from the code under
// test.
//
// Strategy. Take a small piece of the job's own size, so that the job's own kernels run: one block
// of the plain order, or one corner. Then find its squares by plain multiplication, with none of
// the walks' lists, positions or Gray codes.
#include "common/plain.hpp"

#include <map>

#include "gray/corner.h"
#include "gray/gray.hpp"
#include "gray/plain_walk.hpp"
#include "gray/shared_memory/layout.h"

namespace matsq::kernels::gray {
namespace {

Tally tally_block_plainly(const UnitBits& unit) {
  const int n = unit.shape.n;
  const u64 end = unit.first_piece + unit.piece_count(block_count(n));
  PlainBits bits{std::vector<u64>(unit.word_count())};
  for (u64 a = unit.first_piece << block_log(n); a < end << block_log(n); ++a) {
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

/// Every matrix is P + (Q and R) + S, by its entries. For each Q and R, the corner asks for one
/// value of S^2, and each S with that square is tried with all 16 values of P.
Tally tally_corners_plainly(const UnitBits& unit) {
  const int n = unit.shape.n;
  const u64 left = 3 * first_column_mask(n);
  const u64 p_entries = left & low_bits(2 * n);
  const u64 s_entries = low_bits(n * n) & ~left & ~low_bits(2 * n);
  std::multimap<u64, u64> tails;
  for_each_within(s_entries, [&](u64 s) { tails.emplace(square(n, s), s); });
  Tally sum{};
  for (u64 i = 0; i < unit.piece_count(bit(corner_log(n))); ++i) {
    const auto number = static_cast<u32>(unit.first_piece + i);
    const u64 corner = 64 * word_in_bitset(n, number, 0);
    // The words of a corner lie far apart, in runs of a plane.
    std::map<u64, PlainBits> planes;
    const auto plane_of = [&](u64 first) { return UnitBits{{n}, first, first | low_bits(2 * n)}; };
    for_each_within(low_bits(n * n) & ~p_entries & ~s_entries, [&](u64 q_and_r) {
      const auto [begin, end] = tails.equal_range(corner ^ (square(n, q_and_r) & s_entries));
      for (auto tail = begin; tail != end; ++tail) {
        for_each_within(p_entries, [&](u64 p) {
          const u64 squared = square(n, p | q_and_r | tail->second);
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
  // A block varies the first few rows. If the last rows of A start with as many zeros, then the
  // last rows of A^2 are the same all along it, and its squares lie in a window of 2^(4n) bits.
  u64 first = typical_number & low_bits(n * n);
  for (int row = 4; row < n; ++row) first &= ~(low_bits(divide_up(block_log(n), n)) << (row * n));
  const auto window_of = [&](u64 words) {
    const u64 begin = square(n, first) / 64 / words * words;
    UnitBits unit = words_unit(shape, begin, begin + words);
    unit.first_piece = first >> block_log(n);
    unit.most_pieces = 1;
    return unit;
  };
  if (n <= quick_size) return {{window_of(bitset_words(n)), tally_block_plainly}};
  // A GPU has one kernel for a window, and another for the whole bitset.
  UnitBits as_if_whole = window_of(bit(4 * n - 6));
  as_if_whole.holds_every_square = true;
  return {{window_of(bit(4 * n - 8)), tally_block_plainly}, {as_if_whole, tally_block_plainly}};
}

UnitBits corner_order::typical_corners(int n, u64 count) {
  UnitBits unit = whole_unit({n});
  unit.first_piece = typical_number % bit(corner_log(n)) / count * count;
  unit.most_pieces = count;
  return unit;
}

std::vector<KnownAnswer> corner_order::known_answers(Shape shape, const Powers& powers) {
  const int n = shape.n;
  std::vector<KnownAnswer> answers;
  if (n < shared_memory_n) answers = plain_order::known_answers(shape, powers);
  if (n < least_corner_size) return answers;
  // In between, a GPU takes the plain order, and a CPU corners.
  for (KnownAnswer& answer : answers) answer.on_gpu = true;
  const std::optional<bool> on_gpu = n < shared_memory_n ? std::optional(false) : std::nullopt;
  // A range that cuts corners has a kernel of its own on a GPU.
  UnitBits cut = typical_corners(n, 1);
  cut.first = 64 * word_in_bitset(n, cut.first_piece, corner_words(n) / 8 * 7 + 1);
  answers.push_back(
      {typical_corners(n, n < shared_memory_n ? 2 : 1), tally_corners_plainly, on_gpu});
  answers.push_back({cut, tally_corners_plainly, on_gpu});
  return answers;
}

Grain corner_order::grain(Shape shape) {
  const int n = shape.n;
  if (n < least_corner_size) return {1, 1};
  // The top n - 2 bits of a square lie in its corner.
  return {bitset_words(n) >> (n - 2), corner_words(n)};
}

}  // namespace matsq::kernels::gray
