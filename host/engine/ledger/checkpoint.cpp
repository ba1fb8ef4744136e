#include "engine/ledger/checkpoint.hpp"

#include <algorithm>

#include "engine/ledger/checkpoint_json.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace matsq {
namespace {

constexpr const char* how_to_start_again =
    "to start again, delete it or move it away, or give --checkpoint another file";

std::string describe_jobs(const std::vector<Ledger>& ledgers) {
  const std::string first = describe(ledgers.front().job);
  return ledgers.size() == 1 ? first : first + " up to " + describe(ledgers.back().job);
}

bool fits(const SplitSlice& slice, const Ledger& ledger, const Plan& plan) {
  const Range range = slice.range;
  const auto overlaps = [&](const auto& other) {
    return other.range.begin < range.end && range.begin < other.range.end;
  };
  const auto next = ledger.split.upper_bound(range.begin);
  return range.begin >= plan.whole.begin && range.begin < range.end &&
         range.end <= plan.whole.end && plan.splitting && plan.splitting->is_one_slice(range) &&
         std::ranges::none_of(ledger.done, overlaps) &&
         (next == ledger.split.end() || !overlaps(next->second)) &&
         slice.words.size() ==
             (plan.splitting->splits_by_bits(range) ? 0 : plan.bits_of({range}).word_count());
}

}  // namespace

Checkpoint::Checkpoint(const std::string& name, const std::vector<Job>& jobs,
                       const Observer& observer)
    : name_("checkpoint " + printable(name)) {
  for (const Job& job : jobs) ledgers_.emplace_back().job = job;
  if (name.empty()) return;
  file_.emplace(name, "checkpoint ", observer);
  if (!file_->exists()) {
    save();  // a folder that cannot be written should not cost the first seconds of work
    return;
  }
  const Input input{name_, read_input(file_->path()).bytes};
  std::vector<Ledger> stored;
  try {
    const Interruptible interruptible(observer);
    stored = parse_checkpoint(input);
  } catch (const Error& error) {
    if (error.failure() == Failure::cancelled) throw;
    fail(error.failure(), "{}; {}", error.what(), how_to_start_again);
  }
  if (!std::ranges::equal(stored, jobs, {}, &Ledger::job)) {
    refuse("{} belongs to another job ({}), not to this one ({})", name_, describe_jobs(stored),
           describe_jobs(ledgers_));
  }
  ledgers_ = std::move(stored);
}

Ledger& Checkpoint::ledger_for(const Plan& plan) {
  assert(std::ranges::count(ledgers_, plan.job, &Ledger::job) == 1);
  Ledger& ledger = *std::ranges::find(ledgers_, plan.job, &Ledger::job);
  if (!ledger.is_empty() && ledger.plan_hash != plan.hash) {
    refuse("{} belongs to another job: it lists other kinds of slices", name_);
  }
  for (const auto& [range, tally] : ledger.done) {
    if (range.begin < plan.whole.begin || range.end > plan.whole.end || !plan.adds_up(range)) {
      refuse("{} is damaged: it has a range outside the job; {}", name_, how_to_start_again);
    }
  }
  for (const auto& [begin, slice] : ledger.split) {
    if (!fits(slice, ledger, plan)) {
      refuse("{} is damaged: a split slice is not of this job; {}", name_, how_to_start_again);
    }
  }
  ledger.plan_hash = plan.hash;
  return ledger;
}

void Checkpoint::check_writable() const {
  if (!file_) return;
  // A colleague may resume a job in a shared folder, unless its owner has protected the checkpoint.
  std::error_code error;
  const auto permissions = std::filesystem::status(file_->path(), error).permissions();
  const bool is_open_to_owner =
      (permissions & std::filesystem::perms::owner_write) != std::filesystem::perms::none;
  std::string reason = file_->why_irreplaceable();
  if (reason.empty() && !is_open_to_owner) reason = file_->why_protected();
  if (reason.empty()) return;
  fail(Failure::machine,
       "{} is not finished, and cannot be saved ({}): give --checkpoint a copy that can be written",
       name_, reason);
}

void Checkpoint::save() const {
  if (file_) file_->replace_contents(checkpoint_text(ledgers_));
}

}  // namespace matsq
