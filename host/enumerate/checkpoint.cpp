#include "enumerate/checkpoint.hpp"

#include <algorithm>

#include "formats/checkpoint_json.hpp"
#include "formats/text.hpp"
#include "support/errors.hpp"

namespace matsq {
namespace {

std::string describe_jobs(const std::vector<Record>& records) {
  const std::string first = describe(records.front().job);
  return records.size() == 1 ? first : first + " up to " + describe(records.back().job);
}

}  // namespace

Checkpoint::Checkpoint(const std::string& name, const std::vector<Job>& jobs)
    : name_("checkpoint " + printable(name)) {
  for (const Job& job : jobs) records_.emplace_back().job = job;
  if (name.empty()) return;
  if (!file_.emplace(name).exists()) {
    save();  // a folder that cannot be written should not cost the first seconds of work
    return;
  }
  std::vector<Record> stored = parse_checkpoint({name_, read_input(file_->path()).bytes});
  if (!std::ranges::equal(stored, jobs, {}, &Record::job)) {
    refuse("{} belongs to another job ({}), not to this one ({})", name_, describe_jobs(stored),
           describe_jobs(records_));
  }
  records_ = std::move(stored);
}

Record& Checkpoint::record_for(const Plan& plan) {
  Record& record = *std::ranges::find(records_, plan.job, &Record::job);
  if (!record.pieces.empty() &&
      (record.plan_hash != plan.hash || record.pieces.back().range.end > plan.whole.end)) {
    refuse("{} belongs to another job: it lists other kinds of slices", name_);
  }
  record.plan_hash = plan.hash;
  return record;
}

void Checkpoint::save() const {
  if (file_) file_->replace_contents(checkpoint_text(records_));
}

}  // namespace matsq
