#include "cpu/cpu_worker.hpp"

#include <algorithm>
#include <chrono>
#include <map>
#include <mutex>
#include <optional>
#include <vector>

#include "cpu/gray_window.hpp"

namespace matsq::kernels::cpu {
namespace {

/// Made once and shared by all threads. Sorted by rank, so that the search branches predictably.
const std::vector<Corner>& corners_of(Shape shape) {
  static std::mutex mutex;
  static std::map<std::pair<int, int>, std::vector<Corner>> cache;
  const std::lock_guard lock(mutex);
  std::vector<Corner>& corners = cache[{shape.n, shape.k}];
  if (corners.empty()) {
    for (u32 i = 0; i < bit(shape.k * shape.m); ++i) corners.push_back(analyse_corner(shape, i));
    std::stable_sort(corners.begin(), corners.end(),
                     [](const Corner& a, const Corner& b) { return a.nullity < b.nullity; });
  }
  return corners;
}

void fill_probes(const Control& control, const u64* words, u64 first, u64 count) {
  for (Probe& probe : probes_within(control, first, count)) probe.word = words[probe.index - first];
}

class CpuWorker final : public Worker {
 public:
  CpuWorker(const InnerLoops& loops, int gray_threads) : loops_(loops), threads_(gray_threads) {}

  Outcome run(const Unit& unit, Control& control) override {
    const auto start = std::chrono::steady_clock::now();
    const Tally tally =
        unit.walk == Walk::gray ? run_gray(unit, control) : run_sliced(unit, control);
    return {tally, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count()};
  }

 private:
  Tally run_gray(const Unit& unit, Control& control) const {
    GrayWindow window(unit);
    const u64 matrices = window.walk(GrayWindow::block_count(unit.shape.n), 1, threads_, control);
    Tally tally = window.tally(loops_, threads_, control);
    tally.matrices = matrices;
    fill_probes(control, window.table().data(), unit.first_word(), unit.word_count());
    return tally;
  }

  Tally run_sliced(const Unit& unit, Control& control) {
    const Shape shape = unit.shape;
    const u64 last_position = low_bits(slice_log(shape));
    if (!table_ || table_->size() != last_position / 64 + 1) table_.emplace(last_position / 64 + 1);
    const Corner* corners = corners_of(shape).data();

    Tally total{};
    for (u64 i = 0; i < unit.slice_count(); ++i) {
      const u64 slice = unit.first_slice() + i;
      const u64 origin = slice << slice_log(shape);
      const auto first = static_cast<u32>(std::max(unit.first, origin) - origin);
      const auto last = static_cast<u32>(std::min(unit.last, origin + last_position) - origin);
      table_->clear();
      total.matrices += loops_.walk_slice(
          {shape, slice_target(shape, slice), corners, table_->data(), first, last, &control});
      throw_if_stopped(control);

      table_->data()[0] <<= origin % 64;  // a slice may be smaller than a word
      const u64* words = table_->data() + first / 64;
      const u64 first_word = (origin + first) / 64;
      const u64 word_count = last / 64 - first / 64 + 1;
      total = total + loops_.tally_words(shape.n, words, first_word, word_count);
      fill_probes(control, words, first_word, word_count);
      control.visited = total.matrices;
    }
    return total;
  }

  const InnerLoops& loops_;
  int threads_;
  std::optional<Table> table_;
};

}  // namespace

std::unique_ptr<Worker> make_worker(const InnerLoops& loops, int gray_threads) {
  return std::make_unique<CpuWorker>(loops, gray_threads);
}

}  // namespace matsq::kernels::cpu
