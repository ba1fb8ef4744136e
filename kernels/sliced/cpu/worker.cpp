// Method sliced on a CPU. Each thread is a worker with a table of its own, so no atomics are
// needed. For each slice it clears the table, visits the roots, and tallies the table in cache.
#include "cpu/worker.hpp"

#include <algorithm>
#include <vector>

#include "cpu/table.hpp"
#include "sliced/cpu/job.hpp"
#include "sliced/sliced.hpp"

namespace matsq::kernels::sliced {
namespace {

class SliceWork {
 public:
  SliceWork(WalkSlice* walk, cpu::TallyWords* tally) : walk_(walk), tally_(tally) {}

  Outcome operator()(const UnitBits& unit, Control& control) {
    assert(unit.portions.is_all() || unit.slice_count() == 1);
    assert(slice_log(unit.shape) <= max_slice_log);
    const Shape shape = unit.shape;
    const u64 last_position = low_bits(slice_log(shape));
    const u64 table_words = last_position / 64 + 1;
    if (!table_ || table_->size() != table_words) {
      table_ = std::make_unique<cpu::Table>(table_words);
    }
    const std::vector<Stem>& stems = stems_of(shape);
    const bool swept = shape.n == 6 && shape.k == 3;
    if (swept && !scratch_) {
      scratch_ = std::make_unique<cpu::Table>(sweep_scratch_words, cpu::Table::Pages::small);
    }

    Tally total{};
    for (u64 i = 0; i < unit.slice_count(); ++i) {
      const u64 slice = unit.first_slice() + i;
      const u64 origin = slice << slice_log(shape);
      const auto first = static_cast<u32>(std::max(unit.first, origin) - origin);
      const auto last = static_cast<u32>(std::min(unit.last, origin + last_position) - origin);
      table_->clear();
      total.matrices += walk_({shape, slice_target(shape, slice), stems.data(),
                               static_cast<u32>(stems.size()), table_->data(), first, last,
                               unit.portions, swept ? scratch_->data() : nullptr, &control});
      throw_if_stopped(control);

      table_->data()[0] <<= origin % 64;  // a slice may be smaller than a word
      const u64* words = table_->data() + first / 64;
      const u64 first_word = (origin + first) / 64;
      const u64 word_count = last / 64 - first / 64 + 1;
      if (!unit.portions.is_all()) return {total, 0, {words, words + word_count}};
      total = total + tally_(shape.n, words, first_word, word_count);
      cpu::show_words(control, words, first_word, word_count);
      control.visited = total.matrices;
    }
    return {total};
  }

 private:
  WalkSlice* walk_;
  cpu::TallyWords* tally_;
  std::unique_ptr<cpu::Table> table_;
  std::unique_ptr<cpu::Table> scratch_;
};

}  // namespace

std::unique_ptr<Worker> make_slice_worker(WalkSlice* walk, cpu::TallyWords* tally) {
  return make_timed_worker(SliceWork(walk, tally));
}

std::unique_ptr<Worker> on_cpu(const cpu::Cores& cores) {
  return cpu::with_vectors(cores.set.vectors, [&](auto set) {
    return make_slice_worker(walk_slice<decltype(set)::value>, cores.set.tally_words);
  });
}

}  // namespace matsq::kernels::sliced
