// The corner order on a CPU. Threads that shared a table would need atomics, so each takes a corner
// at a time into a table of its own, which stays in its cache, and tallies it there.
#include "cpu/table.hpp"
#include "cpu/team.hpp"
#include "gray/corner_runs.hpp"
#include "gray/cpu/corner.hpp"
#include "gray/cpu/lists.hpp"
#include "gray/cpu/plain_order.hpp"
#include "gray/gray.hpp"

namespace matsq::kernels::gray {
namespace {

/// Planes that differ in the low bits of row 2 alone follow each other in the bitset too.
Tally tally_corner(int n, const CornerRun& corner, const u64* table, cpu::TallyWords* tally_words) {
  const u32 run = 4 * plane_words(n);
  Tally sum{};
  for (u32 begin = corner.first_word, end = 0; begin < corner.end_word; begin = end) {
    end = std::min(corner.end_word, (begin / run + 1) * run);
    sum = sum +
          tally_words(n, table + begin, word_in_bitset(n, corner.first_corner, begin), end - begin);
  }
  return sum;
}

Tally walk_corners(const cpu::Cores& cores, const UnitBits& unit, Control& control) {
  const int n = unit.shape.n;
  const CornerLists& lists = CornerLists::of_size(n);
  std::vector<CornerRun> corners;
  for (const CornerRun& run : corner_runs(unit)) {
    for (u32 i = 0; i < run.corners; ++i)
      corners.push_back({run.first_corner + i, 1, run.first_word, run.end_word});
  }
  const WantedWords wanted(unit, control);
  const auto walk = cpu::with_vectors(
      cores.set.vectors, [](auto vectors) { return &walk_corner<decltype(vectors)::value>; });
  return cpu::sum_with_own_state(cores.threads, corners.size(), control, [&] {
    return
        [&, table = cpu::Table(corner_words(n)), blocks = std::vector<Rectangle>()](u64 i) mutable {
          const CornerRun& corner = corners[i];
          table.clear();
          lists.list_blocks(corner.first_corner, blocks);
          const u64 matrices =
              walk({n, lists.pairs().data(), lists.tails().data(), blocks.data(),
                    static_cast<u32>(blocks.size()), table.data(), 64 * corner.first_word,
                    64 * (corner.end_word - corner.first_word) - 1});
          control.visited += matrices;
          wanted.take(corner.first_corner, table.data());
          return Tally{matrices, 0, 0, 0} +
                 tally_corner(n, corner, table.data(), cores.set.tally_words);
        };
  });
}

}  // namespace

std::unique_ptr<Worker> corner_order::on_cpu(const cpu::Cores& cores) {
  return make_timed_worker([cores](const UnitBits& unit, Control& control) {
    const bool has_corner = unit.shape.n >= least_corner_size;
    return (has_corner ? walk_corners : walk_window)(cores, unit, control);
  });
}

}  // namespace matsq::kernels::gray
