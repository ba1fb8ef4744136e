// The words of a corner lie scattered through the bitset, but in order. So a range has one run of
// each corner's words, which bisection finds.
#include "gray/corner_runs.hpp"

namespace matsq::kernels::gray {
namespace {

/// How many words of a corner come before that word of the bitset. The count never rises from one
/// corner to the next.
u32 words_before(int n, u32 corner, u64 index) {
  u32 count = 0;
  for (u32 step = corner_words(n); step > 0; step /= 2) {
    const u32 more = count + step;
    if (more <= corner_words(n) && word_in_bitset(n, corner, more - 1) < index) count = more;
  }
  return count;
}

/// Those among the 2^log corners from `first`.
void add_runs(const UnitBits& unit, u32 first, int log, std::vector<CornerRun>& runs) {
  const int n = unit.shape.n;
  const u32 last = first + low_bits(log);
  const u64 wanted_end = unit.first_piece + unit.piece_count(bit(corner_log(n)));
  if (last < unit.first_piece || first >= wanted_end) return;
  const auto words_of = [&](u32 corner) {
    return std::pair(words_before(n, corner, unit.first_word()),
                     words_before(n, corner, unit.first_word() + unit.word_count()));
  };
  const auto [begin, end] = words_of(first);
  const bool alike = words_of(last) == std::pair(begin, end);
  if (alike && begin == end) return;
  if (!alike || first < unit.first_piece || last >= wanted_end) {
    add_runs(unit, first, log - 1, runs);
    add_runs(unit, first + bit(log - 1), log - 1, runs);
  } else if (!runs.empty() && runs.back().first_corner + runs.back().corners == first &&
             runs.back().first_word == begin && runs.back().end_word == end) {
    runs.back().corners += bit(log);
  } else {
    runs.push_back({first, last - first + 1, begin, end});
  }
}

}  // namespace

std::vector<CornerRun> corner_runs(const UnitBits& unit) {
  std::vector<CornerRun> runs;
  add_runs(unit, 0, corner_log(unit.shape.n), runs);
  return runs;
}

}  // namespace matsq::kernels::gray
