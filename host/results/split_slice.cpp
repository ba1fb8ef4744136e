#include "results/split_slice.hpp"

#include <algorithm>

#include "cpu/instruction_set.hpp"

namespace matsq {

void add_tally(Tally& sum, const Tally& term) {
  sum.matrices += term.matrices;
  sum.squares += term.squares;
  sum.invertible_squares += term.invertible_squares;
  if (term.digest) sum.digest = sum.digest.value_or(0) + *term.digest;
  if (term.rejected) sum.rejected = sum.rejected.value_or(0) + *term.rejected;
}

Tally tally_for(const Plan& plan, const kernels::Tally& found, u64 rejected) {
  Tally tally{found.matrices, found.squares, found.invertible_squares, {}};
  if (!plan.by_kinds()) tally.digest = found.digest;
  if (plan.job.ring != Ring::field) tally.rejected = rejected;
  return tally;
}

void SplitSlice::add(const FinishedUnit& finished) {
  add_tally(tally, finished.tally);
  words.resize(std::max(words.size(), finished.words.size()));
  for (std::size_t i = 0; i < finished.words.size(); ++i) words[i] |= finished.words[i];

  kernels::Portions grown = finished.unit.portions;
  std::erase_if(done, [&](kernels::Portions other) {
    if (other.end != grown.begin && other.begin != grown.end) return false;
    grown = {std::min(grown.begin, other.begin), std::max(grown.end, other.end)};
    return true;
  });
  done.insert(std::ranges::upper_bound(done, grown.begin, {}, &kernels::Portions::begin), grown);
}

u32 SplitSlice::portions_done() const {
  u32 count = 0;
  for (const kernels::Portions portions : done) count += portions.size();
  return count;
}

FinishedUnit SplitSlice::joined(const Plan& plan) const {
  FinishedUnit whole{{range}, tally, words};
  const u64 first_word = plan.bits_of(whole.unit).first_word();
  add_tally(whole.tally, tally_for(plan, kernels::cpu::tally_portably(plan.job.n, words.data(),
                                                                      first_word, words.size())));
  return whole;
}

}  // namespace matsq
