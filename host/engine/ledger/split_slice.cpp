#include "engine/ledger/split_slice.hpp"

#include <algorithm>

#include "cpu/instruction_set.hpp"

namespace matsq {

void SplitSlice::add(const FinishedUnit& finished) {
  assert(finished.unit.range == range);
  assert(!done.overlaps(range_of(finished.unit.portions)));
  add_tally(tally, finished.tally);
  words.resize(std::max(words.size(), finished.words.size()));
  for (std::size_t i = 0; i < finished.words.size(); ++i) words[i] |= finished.words[i];
  done.insert(range_of(finished.unit.portions));
}

FinishedUnit SplitSlice::joined(const Plan& plan) const {
  assert(portions_done() == kernels::portion_count);
  FinishedUnit whole{{range}, tally, words};
  const u64 first_word = plan.bits_of(whole.unit).first_word();
  add_tally(whole.tally, plan.tally_of({kernels::cpu::tally_portably(plan.job.n, words.data(),
                                                                     first_word, words.size())}));
  return whole;
}

}  // namespace matsq
