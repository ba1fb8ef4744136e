#include "bench/run.hpp"

#include "bench/running_time.hpp"
#include "support/errors.hpp"
#include "support/machine.hpp"
#include "support/units.hpp"

namespace matsq::benchmark {

int BenchRun::threads() const { return request_.threads.value_or(usable_cores()); }

void BenchRun::measure(Score score, const std::function<Sample(int)>& sample) {
  measure_in_turns({{std::move(score), sample}});
}

void BenchRun::measure_in_turns(std::vector<Workload> workloads) {
  constexpr int most_samples = 200;  // a report keeps them all
  for (Workload& workload : workloads) workload.score.device = device_;
  const double limit = request_.time_limit * static_cast<double>(workloads.size());
  RunningTime time;
  const OtherLoad other_load;
  const auto is_settled = [&](const Workload& workload) {
    const Score& score = workload.score;
    // A machine's slow spells last longer than a few samples do.
    return !score.no_score.empty() || (score.seconds.size() >= 9 && score.spread() <= 0.02 &&
                                       time.read().seconds >= limit / 4 && !headlines_only());
  };
  for (int round = 0; round <= most_samples; ++round) {
    for (Workload& workload : workloads) {
      // A sample during which the process was stopped, as by Ctrl-Z, is taken again.
      const std::vector<double> earlier = workload.score.seconds;
      const RunningTime::Reading before = time.read();
      const double fraction = std::min(1.0, before.seconds / (limit + 1e-9));
      take_sample(workload, round, fraction);
      if (time.read().stops == before.stops || !workload.score.is_scored()) continue;
      workload.score.seconds = earlier;
      take_sample(workload, round, fraction);
    }
    if (time.read().seconds >= limit || std::ranges::all_of(workloads, is_settled)) break;
    if (round > 0) continue;
    for (Workload& workload : workloads) workload.score.seconds.clear();
  }
  const double share = other_load.share();
  for (Workload& workload : workloads) {
    scores.emplace_back(std::move(workload.score)).other_load = share;
  }
}

void BenchRun::withhold(Score score, std::string reason) {
  score.device = device_;
  scores.emplace_back(std::move(score)).withhold(std::move(reason));
}

bool BenchRun::has_room(const std::vector<Key>& keys, u64 bytes, u64 free_bytes) {
  const u64 room = std::min(free_bytes, request_.memory_bytes.value_or(free_bytes));
  if (bytes <= room) return true;
  for (const Key& key : keys) {
    withhold({key}, fmt::format("it takes {}, and {} {}", format_bytes(bytes),
                                room < free_bytes ? "--memory allows" : "there is room for",
                                format_bytes(room)));
  }
  return false;
}

void BenchRun::mark_wrong(const Key& key) {
  for (Score& score : scores) {
    if (score.key == key) score.mark_wrong();
  }
}

void BenchRun::take_sample(Workload& workload, int number, double fraction_done) {
  Score& score = workload.score;
  if (!score.no_score.empty()) return;
  throw_if_cancelled(observer_);
  if (observer_.on_progress) {
    observer_.on_progress({device_ + ", " + score.key.name(), fraction_done, {}, {}});
  }
  try {
    const Sample taken = workload.sample(number);
    score.matrices = taken.matrices;
    score.seconds.push_back(taken.seconds);
    if (!taken.right) score.mark_wrong();
  } catch (const kernels::DeviceError& error) {
    score.withhold(error.what());
    score.failed = true;
  }
}

Sample sample_of(kernels::Worker& worker, const kernels::UnitBits& unit,
                 const kernels::Tally& expected) {
  kernels::Control control;
  const kernels::Outcome outcome = worker.run(unit, control);
  kernels::Tally tally = outcome.tally;
  if (expected.digest == 0) tally.digest = 0;
  return {outcome.seconds, static_cast<double>(tally.matrices), tally == expected};
}

}  // namespace matsq::benchmark
