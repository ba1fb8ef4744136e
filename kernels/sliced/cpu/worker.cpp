#include "cpu/worker.hpp"

#include <algorithm>
#include <vector>

#include "cpu/table.hpp"
#include "sliced/cpu/job.hpp"
#include "sliced/sliced.hpp"

namespace matsq::kernels::cpu {
namespace {

class SliceWork {
 public:
  SliceWork(WalkSlice* walk, TallyWords* tally) : walk_(walk), tally_(tally) {}

  Outcome operator()(const UnitBits& unit, Control& control) {
    const Shape shape = unit.shape;
    const u64 last_position = low_bits(slice_log(shape));
    const u64 table_words = last_position / 64 + 1;
    if (!table_ || table_->size() != table_words) table_ = std::make_unique<Table>(table_words);
    const std::vector<Corner>& corners = corners_of(shape);
    const bool swept = shape.n == 6 && shape.k == 3;
    if (swept && !scratch_)
      scratch_ = std::make_unique<Table>(sweep_scratch_words, Table::Pages::small);

    Tally total{};
    for (u64 i = 0; i < unit.slice_count(); ++i) {
      const u64 slice = unit.first_slice() + i;
      const u64 origin = slice << slice_log(shape);
      const auto first = static_cast<u32>(std::max(unit.first, origin) - origin);
      const auto last = static_cast<u32>(std::min(unit.last, origin + last_position) - origin);
      table_->clear();
      total.matrices += walk_({shape, slice_target(shape, slice), corners.data(),
                               static_cast<u32>(corners.size()), table_->data(), first, last,
                               unit.portions, swept ? scratch_->data() : nullptr, &control});
      throw_if_stopped(control);

      table_->data()[0] <<= origin % 64;  // a slice may be smaller than a word
      const u64* words = table_->data() + first / 64;
      const u64 first_word = (origin + first) / 64;
      const u64 word_count = last / 64 - first / 64 + 1;
      if (!unit.portions.is_all()) return {total, 0, {words, words + word_count}};
      total = total + tally_(shape.n, words, first_word, word_count);
      fill_probes(control, words, first_word, word_count);
      control.visited = total.matrices;
    }
    return {total};
  }

 private:
  WalkSlice* walk_;
  TallyWords* tally_;
  std::unique_ptr<Table> table_;
  std::unique_ptr<Table> scratch_;
};

}  // namespace

std::unique_ptr<Worker> make_slice_worker(WalkSlice* walk, TallyWords* tally) {
  return make_timed_worker(SliceWork(walk, tally));
}

}  // namespace matsq::kernels::cpu

namespace matsq::kernels {

std::unique_ptr<Worker> sliced::on_cpu(const cpu::Cores& cores) {
  return cpu::with_vectors(cores.set.vectors, [&](auto set) {
    return cpu::make_slice_worker(cpu::walk_slice<decltype(set)::value>, cores.set.tally_words);
  });
}

}  // namespace matsq::kernels
