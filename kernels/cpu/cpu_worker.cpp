#include "cpu/cpu_worker.hpp"

#include <algorithm>
#include <chrono>
#include <optional>
#include <vector>

#include "cpu/window.hpp"

namespace matsq::kernels::cpu {
namespace {

void fill_probes(const Control& control, const u64* words, u64 first, u64 count) {
  for (Probe& probe : probes_within(control, first, count)) probe.word = words[probe.index - first];
}

class CpuWorker final : public Worker {
 public:
  CpuWorker(const InnerLoops& loops, int window_threads)
      : loops_(loops), threads_(window_threads) {}

  Outcome run(const UnitBits& unit, Control& control) override {
    const auto start = std::chrono::steady_clock::now();
    Outcome outcome = unit.walk == Walk::sliced ? run_sliced(unit, control)
                                                : Outcome{run_window(unit, control), 0};
    outcome.seconds =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    return outcome;
  }

 private:
  Tally run_window(const UnitBits& unit, Control& control) const {
    Window window(unit);
    const u64 matrices =
        unit.walk == Walk::gray
            ? window.walk(Window::block_count(unit.shape.n), 1, threads_, control)
            : window.walk_directly(unit.first_block, unit.most_blocks, threads_, control);
    Tally tally = window.tally(loops_, threads_, control);
    tally.matrices = matrices;
    fill_probes(control, window.table().data(), unit.first_word(), unit.word_count());
    return tally;
  }

  Outcome run_sliced(const UnitBits& unit, Control& control) {
    const Shape shape = unit.shape;
    const u64 last_position = low_bits(slice_log(shape));
    if (!table_ || table_->size() != last_position / 64 + 1) table_.emplace(last_position / 64 + 1);
    const std::vector<Corner>& corners = corners_of(shape);
    const bool swept = shape.n == 6 && shape.k == 3;
    if (swept && !scratch_) scratch_.emplace(sweep_scratch_words, Table::Pages::small);

    Tally total{};
    for (u64 i = 0; i < unit.slice_count(); ++i) {
      const u64 slice = unit.first_slice() + i;
      const u64 origin = slice << slice_log(shape);
      const auto first = static_cast<u32>(std::max(unit.first, origin) - origin);
      const auto last = static_cast<u32>(std::min(unit.last, origin + last_position) - origin);
      table_->clear();
      total.matrices +=
          loops_.walk_slice({shape, slice_target(shape, slice), corners.data(),
                             static_cast<u32>(corners.size()), table_->data(), first, last,
                             unit.portions, swept ? scratch_->data() : nullptr, &control});
      throw_if_stopped(control);

      table_->data()[0] <<= origin % 64;  // a slice may be smaller than a word
      const u64* words = table_->data() + first / 64;
      const u64 first_word = (origin + first) / 64;
      const u64 word_count = last / 64 - first / 64 + 1;
      if (!unit.portions.is_all()) return {total, 0, {words, words + word_count}};
      total = total + loops_.tally_words(shape.n, words, first_word, word_count);
      fill_probes(control, words, first_word, word_count);
      control.visited = total.matrices;
    }
    return {total, 0};
  }

  const InnerLoops& loops_;
  int threads_;
  std::optional<Table> table_;
  std::optional<Table> scratch_;
};

}  // namespace

std::unique_ptr<Worker> make_worker(const InnerLoops& loops, int window_threads) {
  return std::make_unique<CpuWorker>(loops, window_threads);
}

}  // namespace matsq::kernels::cpu
