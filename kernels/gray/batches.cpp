// The words of a corner lie scattered through the bitset, but in order. So a range has one run of
// each corner's words, which bisection finds.
#include "gray/batches.hpp"

namespace matsq::kernels::gray {
namespace {

/// How many words of a corner's table come before that word of the bitset. A table keeps the order
/// of its words, and the count never rises from one corner to the next.
u32 words_before(int n, u32 corner, u64 index) {
  u32 count = 0;
  for (u32 step = corner_words(n); step > 0; step /= 2) {
    const u32 more = count + step;
    if (more <= corner_words(n) && word_in_bitset(n, corner, more - 1) < index) count = more;
  }
  return count;
}

void add_batches(const UnitBits& unit, u32 first, int log, int most_log,
                 std::vector<Batch>& batches) {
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
  if (alike && log >= most_log && first >= unit.first_piece && last < wanted_end) {
    for (u32 corner = first; corner <= last; corner += bit(most_log)) {
      batches.push_back({n, corner, most_log, begin, end});
    }
    return;
  }
  for (const u32 half : {first, first + u32(bit(log - 1))}) {
    add_batches(unit, half, log - 1, smaller(most_log, log - 1), batches);
  }
}

/// The inverse of word_in_bitset, with the corner above the word.
u64 word_among_corners(int n, u64 index) {
  const int m = n - 2;
  const int plane_log = 2 * n - 6;
  u64 word = index & low_bits(plane_log);
  for (int i = 0; i < m; ++i) {
    const u64 row = row_of(n, index >> plane_log, i);
    word |= (row & 3) << (plane_log + 2 * i) | (row >> 2) << (slot_shift(n) - 6 + m * i);
  }
  return word;
}

}  // namespace

std::vector<Batch> batches_of(const UnitBits& unit, u64 most_bytes) {
  const int n = unit.shape.n;
  int most_log = most_slots_log(n);
  while (most_log > 0 && (u64{8} * corner_words(n) << most_log) > most_bytes) --most_log;
  std::vector<Batch> batches;
  add_batches(unit, 0, corner_log(n), most_log, batches);
  return batches;
}

Round take_round(std::span<const Batch>& batches, std::size_t count, int run_log) {
  Round round;
  for (; !batches.empty() && round.batches.size() < count; batches = batches.subspan(1)) {
    const Batch& batch = batches.front();
    const auto first = static_cast<u32>(round.rectangles.size());
    const int log = smaller(run_log, batch.log);
    u32 blocks = 0;
    for (u32 slot = 0; slot < bit(batch.log); slot += bit(log)) {
      blocks = CornerLists::of_size(batch.n).list_blocks(batch.first_corner + slot, log, blocks,
                                                         round.rectangles);
    }
    round.batches.push_back(
        {batch, first, static_cast<u32>(round.rectangles.size()) - first, blocks});
    round.rectangles.push_back({blocks, 0, 0, 0, 0});
  }
  return round;
}

CornerProbes::CornerProbes(int n, std::span<Probe> probes) {
  for (Probe& probe : probes) probes_.emplace_back(word_among_corners(n, probe.index), &probe);
  std::ranges::sort(probes_);
}

void CornerProbes::fill(const Batch& batch, const std::function<u64(u64)>& read) const {
  const u64 first = u64{batch.first_corner} * corner_words(batch.n);
  auto entry = std::ranges::lower_bound(probes_, first, {}, &std::pair<u64, Probe*>::first);
  for (; entry != probes_.end() && entry->first < first + batch.table_words(); ++entry) {
    entry->second->word = read(entry->first - first);
  }
}

}  // namespace matsq::kernels::gray
