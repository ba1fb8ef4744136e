#include "workers/known_answer.hpp"

#include <fmt/format.h>

#include <map>
#include <mutex>

#include "common/plain.hpp"

namespace matsq {
namespace {

constexpr int whole_size = 4;

/// By the most independent way that is quick.
kernels::PlainBits plain_bits(const kernels::UnitBits& unit) {
  constexpr int most_tried_entries = 18;
  if (unit.shape.n == whole_size) return square_every_matrix(unit);
  const bool can_try = unit.shape.n * unit.shape.k <= most_tried_entries;
  return can_try ? square_tried_roots(unit) : square_found_roots(unit);
}

/// Computed once, however many devices ask.
kernels::Tally plain_answer(const kernels::UnitBits& unit) {
  static std::mutex mutex;
  static std::map<std::pair<int, int>, kernels::Tally> answers;
  const std::lock_guard lock(mutex);
  const auto [entry, is_new] = answers.try_emplace({unit.shape.n, unit.shape.k});
  if (is_new) {
    entry->second = tally_plainly(unit, plain_bits(unit));
  }
  return entry->second;
}

void expect_plain_answer(kernels::Worker& worker, const kernels::UnitBits& unit) {
  kernels::Control control;
  const kernels::Tally found = worker.run(unit, control).tally;
  const kernels::Tally expected = plain_answer(unit);
  if (found == expected) return;
  throw kernels::DeviceError(
      fmt::format("it failed its known-answer run at n = {} ({} squares with digest {:016x}, not "
                  "{} with {:016x})",
                  unit.shape.n, found.squares, found.digest, expected.squares, expected.digest));
}

}  // namespace

u64 typical_slice(kernels::Shape shape) {
  const u64 root = kernels::mix(kernels::golden_gamma) & kernels::low_bits(shape.n * shape.n);
  return kernels::square(shape.n, root) >> slice_log(shape);
}

void run_known_answers(kernels::Worker& worker, kernels::Walk walk,
                       const std::vector<kernels::Shape>& shapes) {
  expect_plain_answer(worker, words_unit(walk, whole_size, 0, kernels::bitset_words(whole_size)));
  if (walk == kernels::Walk::gray) return;
  constexpr int largest_quick_slice = 24;
  for (const kernels::Shape shape : shapes) {
    if (shape.n <= whole_size || slice_log(shape) > largest_quick_slice) continue;
    expect_plain_answer(worker, slices_unit(shape, typical_slice(shape), 1));
  }
}

double measure_rate(kernels::Worker& worker, kernels::Shape shape) {
  for (u64 slices = 1;; slices *= 4) {
    kernels::Control control;
    const u64 first = typical_slice(shape) & ~(slices - 1);
    const kernels::Outcome outcome = worker.run(slices_unit(shape, first, slices), control);
    if (outcome.seconds > 0.03 || slices >= 4096) {
      return static_cast<double>(outcome.tally.matrices) / outcome.seconds;
    }
  }
}

}  // namespace matsq
