#include "workers/known_answer.hpp"

#include <fmt/format.h>

#include <map>
#include <mutex>

namespace matsq {
namespace {

/// Computed once, however many devices ask.
kernels::Tally plain_answer(const kernels::KnownAnswer& known) {
  static std::mutex mutex;
  static std::map<std::array<u64, 10>, kernels::Tally> answers;
  const std::lock_guard lock(mutex);
  const kernels::UnitBits& unit = known.unit;
  const auto [entry, is_new] = answers.try_emplace(
      {reinterpret_cast<std::uintptr_t>(known.plainly), u64(unit.shape.n), u64(unit.shape.k),
       unit.first, unit.last, unit.powers.q, unit.powers.exponent,
       static_cast<u64>(unit.powers.ring), unit.first_piece, unit.most_pieces});
  if (is_new) entry->second = known.plainly(unit);
  return entry->second;
}

}  // namespace

u32 run_known_answers(kernels::Worker& worker, const kernels::Walk& walk, kernels::Shape shape,
                      const kernels::Powers& powers) {
  u32 chip_bytes = 0;
  for (const kernels::KnownAnswer& known : walk.known_answers(shape, powers)) {
    if (!known.suits(worker)) continue;
    kernels::Control control;
    const kernels::Outcome outcome = worker.run(known.unit, control);
    chip_bytes = outcome.chip_bytes;
    const kernels::Tally found = outcome.tally;
    const kernels::Tally expected = plain_answer(known);
    if (found == expected) continue;
    throw kernels::WrongKnownAnswer(fmt::format(
        "it failed its known-answer run at n = {} ({} squares with digest {:016x}, not "
        "{} with {:016x})",
        known.unit.shape.n, found.squares, found.digest, expected.squares, expected.digest));
  }
  return chip_bytes;
}

u32 run_known_answers(kernels::Worker& worker, const Plan& plan) {
  u32 chip_bytes = 0;
  for (const kernels::Shape shape : plan.shapes())
    chip_bytes = run_known_answers(worker, plan.walk, shape, plan.powers);
  return chip_bytes;
}

}  // namespace matsq
