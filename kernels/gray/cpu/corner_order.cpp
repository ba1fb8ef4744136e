// The corner order on a CPU. Threads that shared a table would need atomics, so each takes a corner
// at a time into a table of its own, which stays in its cache, and tallies it there.
#include "cpu/table.hpp"
#include "cpu/team.hpp"
#include "gray/cpu/corner.hpp"
#include "gray/cpu/lists.hpp"
#include "gray/cpu/plain_order.hpp"
#include "gray/gray.hpp"
#include "gray/wanted_words.hpp"

namespace matsq::kernels::gray {
namespace {

Tally walk_corners(const cpu::Cores& cores, const UnitBits& unit, Control& control) {
  const int n = unit.shape.n;
  const CornerLists& lists = CornerLists::of_size(n);
  std::vector<CornerRun> corners;
  for (const CornerRun& run : corner_runs(unit)) {
    for (u32 i = 0; i < run.corners; ++i) {
      corners.push_back({run.first_corner + i, 1, run.first_word, run.end_word});
    }
  }
  WantedWords wanted(unit, control);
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
          Tally sum{matrices, 0, 0, 0};
          for_each_stretch(n, corner, corner.first_corner, [&](u32 word, u64 index, u32 count) {
            sum = sum + cores.set.tally_words(n, table.data() + word, index, count);
          });
          return sum;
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
