#include "engine/workers/known_answer.hpp"

#include <fmt/format.h>

#include <map>
#include <mutex>

namespace matsq {
namespace {

struct SharedAnswer {
  std::mutex mutex;  ///< held while it is computed
  std::optional<kernels::Tally> tally;
};

SharedAnswer& place_of(const kernels::KnownAnswer& known) {
  static std::mutex mutex;
  static std::map<std::array<u64, 10>, SharedAnswer> answers;
  const std::lock_guard lock(mutex);
  const kernels::UnitBits& unit = known.unit;
  return answers[{reinterpret_cast<std::uintptr_t>(known.plainly), u64(unit.shape.n),
                  u64(unit.shape.k), unit.first, unit.last, unit.powers.q, unit.powers.exponent,
                  static_cast<u64>(unit.powers.ring), unit.first_piece, unit.most_pieces}];
}

/// Computed once, however many devices and threads ask.
kernels::Tally plain_answer(const kernels::KnownAnswer& known) {
  SharedAnswer& answer = place_of(known);
  const std::lock_guard lock(answer.mutex);
  if (!answer.tally) answer.tally = known.plainly(known.unit);
  return *answer.tally;
}

void compute_for_gpus(const std::stop_token& stop,
                      const std::vector<AnswersAhead::List>& lists) try {
  for (const AnswersAhead::List& list : lists) {
    for (const kernels::KnownAnswer& known : list()) {
      if (stop.stop_requested()) return;
      if (known.on_gpu.value_or(true)) plain_answer(known);
    }
  }
} catch (const std::exception&) {
  // Whoever needs the answer computes it again, and meets the same error.
}

}  // namespace

std::string tally_text(const kernels::Tally& tally) {
  return fmt::format("{} matrices, {} squares, {} invertible{}", tally.matrices, tally.squares,
                     tally.invertible_squares,
                     tally.digest != 0 ? ", digest " + hex_text(tally.digest) : "");
}

u32 run_known_answers(kernels::Worker& worker, const std::vector<kernels::KnownAnswer>& answers) {
  u32 shared_bytes = 0;
  for (const kernels::KnownAnswer& known : answers) {
    if (!known.suits(worker)) continue;
    kernels::Control control;
    const kernels::Outcome outcome = worker.run(known.unit, control);
    shared_bytes = std::max(shared_bytes, outcome.shared_bytes);
    const kernels::Tally found = outcome.tally;
    const kernels::Tally expected = plain_answer(known);
    if (found == expected) continue;
    throw kernels::WrongKnownAnswer(
        fmt::format("it failed its known-answer run at n = {} (it found {}, and not {})",
                    known.unit.shape.n, tally_text(found), tally_text(expected)));
  }
  return shared_bytes;
}

u32 run_known_answers(kernels::Worker& worker, const kernels::Implementation& implementation,
                      kernels::Shape shape, const kernels::Powers& powers) {
  return run_known_answers(worker, implementation.known_answers(shape, powers));
}

AnswersAhead::AnswersAhead(const CountRequest& request, std::vector<List> lists) {
  if (request.backend != Backend::cpu) thread_ = std::jthread(compute_for_gpus, std::move(lists));
}

AnswersAhead::AnswersAhead(const CountRequest& request, const Plan& plan)
    : AnswersAhead(request, {[answers = plan.known_answers()] { return answers; }}) {}

}  // namespace matsq
