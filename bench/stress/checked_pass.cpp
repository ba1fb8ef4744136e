#include "bench/stress/checked_pass.hpp"

#include "cpu/team.hpp"
#include "engine/plan/job.hpp"
#include "engine/workers/devices.hpp"
#include "engine/workers/known_answer.hpp"
#include "gray/corner.h"
#include "gray/gray.hpp"
#include "support/errors.hpp"
#include "verify/verdict.hpp"

namespace matsq {
namespace {

constexpr int stressed_n = 6;

/// Without a digest, which the formula does not know.
kernels::Tally by_formula() {
  const Verdict verdict = compare_with_formula(blank_result({stressed_n, Method::gray, {}, {}}));
  return {kernels::bit(stressed_n * stressed_n), verdict.formula_squares.get_ui(),
          verdict.formula_invertible_squares.get_ui(), 0};
}

}  // namespace

CheckedPass::CheckedPass(u32 corners, int threads)
    : corners_(corners),
      threads_(threads),
      unit_(is_whole() ? kernels::whole_unit({stressed_n})
                       : kernels::gray::corner_order::typical_corners(stressed_n, corners)) {}

bool CheckedPass::is_whole() const {
  return corners_ == kernels::bit(kernels::gray::corner_log(stressed_n));
}

std::string CheckedPass::name() const {
  return fmt::format("n = {}, gray, {}{} corners", stressed_n, is_whole() ? "all " : "", corners_);
}

/// Sixteen neighbouring corners differ in row 2 alone. Their squares have the same last four
/// entries in each of the rows 3 to 5, and so fill 64 slices.
kernels::Tally CheckedPass::by_slices(const kernels::Control& control) const {
  const kernels::Implementation& implementation = implementation_of(Method::sliced);
  const kernels::Shape shape = implementation.shape(stressed_n);
  const u32 words_a_slice = kernels::gray::corner_words(stressed_n) / 64;
  const kernels::cpu::Cores core{chosen_instruction_set()};
  run_known_answers(*implementation.on_cpu(core), implementation, shape, {});
  return kernels::cpu::sum_with_own_state(threads_, u64{corners_} / 16 * 64, control, [&] {
    return [&, worker = implementation.on_cpu(core)](u64 i) {
      const auto corner = static_cast<u32>(unit_.first_piece + i / 64 * 16);
      const u64 word = kernels::gray::word_in_bitset(stressed_n, corner, i % 64 * words_a_slice);
      kernels::Control own;
      return worker->run(slices_unit(shape, 64 * word >> slice_log(shape), 1), own).tally;
    };
  });
}

std::string CheckedPass::fault_in(const kernels::Tally& found, const kernels::Control& control) {
  const std::lock_guard lock(mutex_);
  if (!expected_) expected_ = is_whole() ? by_formula() : by_slices(control);
  kernels::Tally expected = *expected_;
  // The first pass with the formula's counts sets the digest for the others.
  if (expected.digest == 0) expected.digest = found.digest;
  if (found != expected) return tally_text(found) + "; expected " + tally_text(*expected_);
  expected_ = expected;
  return {};
}

}  // namespace matsq
