#include "workers/known_answer.hpp"

#include <fmt/format.h>

#include <map>
#include <mutex>

#include "common/direct_walk.hpp"
#include "common/plain.hpp"
#include "common/plain_field.hpp"
#include "plan/field_tables.hpp"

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

void expect_answer(kernels::Worker& worker, const kernels::UnitBits& unit,
                   const kernels::Tally& expected) {
  kernels::Control control;
  const kernels::Tally found = worker.run(unit, control).tally;
  if (found == expected) return;
  throw kernels::DeviceError(
      fmt::format("it failed its known-answer run at n = {} ({} squares with digest {:016x}, not "
                  "{} with {:016x})",
                  unit.shape.n, found.squares, found.digest, expected.squares, expected.digest));
}

void expect_plain_answer(kernels::Worker& worker, const kernels::UnitBits& unit) {
  expect_answer(worker, unit, plain_answer(unit));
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

kernels::UnitBits typical_stretch(const Plan& plan, u64 matrices) {
  const int n = plan.job.n;
  const auto q = static_cast<u32>(plan.job.q);
  const kernels::Powers powers{field_of_size(q), plan.job.power};
  const u64 size = kernels::direct_block_size(n, q);
  const u64 root = kernels::mix(kernels::golden_gamma) % kernels::to_the(q, n * n);
  // The window has the power of that root, and so of at least one matrix of the stretch.
  constexpr u64 window_words = 1 << 16;
  const u64 begin = raise_plainly(powers, n, root) / 64 / window_words * window_words;
  kernels::UnitBits unit = direct_unit(powers, n, begin, begin + window_words);
  unit.most_blocks = matrices / size + 1;
  unit.first_block = root / size / unit.most_blocks * unit.most_blocks;
  return unit;
}

void run_known_answers(kernels::Worker& worker, const Plan& plan) {
  if (plan.job.method != Method::direct)
    return run_known_answers(worker, plan.walk(), plan.shapes());
  const kernels::UnitBits unit = typical_stretch(plan, 1 << 14);
  expect_answer(worker, unit, tally_plainly(unit, raise_every_matrix(unit)));
}

}  // namespace matsq
