#include "count/checked_pass.hpp"

#include "count/verdict.hpp"
#include "formats/json.hpp"
#include "support/errors.hpp"
#include "support/integers.hpp"

namespace matsq {
namespace {

Tally expected_of(const Job& job) {
  if (job.shard.parts == 1) {
    const Verdict verdict = compare_with_formula(blank_result(job));
    return {matrix_count(job.n, job.q),
            verdict.formula_squares,
            verdict.formula_invertible_squares,
            {}};
  }
  return count({.n = job.n, .backend = Backend::cpu, .shard = job.shard}).tally;
}

std::string tally_text(const Tally& tally) {
  return fmt::format("{} matrices, {} squares, {} invertible{}", tally.matrices.get_str(),
                     tally.squares.get_str(), tally.invertible_squares.get_str(),
                     tally.digest ? ", digest " + hex_text(*tally.digest) : "");
}

}  // namespace

std::string CheckedPass::name() const {
  return describe(plan_->job) + (plan_->job.shard.parts == 1 ? ", shard 0/1" : "");
}

std::string CheckedPass::fault_in(const kernels::Tally& found) {
  const std::lock_guard lock(mutex_);
  if (!expected_) expected_ = expected_of(plan_->job);
  const Tally tally = plan_->tally_of({found});
  Tally expected = *expected_;
  // The formula has no digest, so the first pass with right counts sets it for the others.
  if (!expected.digest) expected.digest = tally.digest;
  if (tally != expected) return tally_text(tally) + "; expected " + tally_text(*expected_);
  expected_ = expected;
  return {};
}

}  // namespace matsq
