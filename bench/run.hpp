// Times the workloads of one device, and collects their scores.
#pragma once

#include <set>

#include "common/worker.hpp"
#include "report/benchmark/score.hpp"

namespace matsq::benchmark {

struct Sample {
  double seconds;
  double matrices = 0;
  bool right = true;
};

class BenchRun {
 public:
  BenchRun(std::string device, BenchRequest request, const Observer& observer)
      : device_(std::move(device)), request_(std::move(request)), observer_(observer) {}

  int threads() const;
  /// The numbers of threads to measure with.
  std::set<int> teams() const { return {headlines_only() ? threads() : 1, threads()}; }
  bool full() const { return request_.full; }
  bool headlines_only() const { return request_.headlines_only; }
  /// Passes on only cancellation.
  Observer quiet() const { return {{}, {}, observer_.cancelled}; }

  /// Adds a score from calls of sample(0), sample(1), ..., until the times agree or the time limit
  /// is reached. The first call warms up, unless it alone takes that long.
  void measure(Score score, const std::function<Sample(int)>& sample);

  struct Workload {
    Score score;
    std::function<Sample(int)> sample;
  };

  /// The same for several workloads, taking turns, so that a slow spell of the machine spoils no
  /// ratio.
  void measure_in_turns(std::vector<Workload> workloads);

  /// Adds a row that says why it has no score.
  void withhold(Score score, std::string reason);
  /// Whether tables of that size fit what is free and --memory. If not, it withholds those rows.
  bool has_room(const std::vector<Key>& keys, u64 bytes, u64 free_bytes);
  /// Takes back a score, if a later check has failed.
  void mark_wrong(const Key& key);

  std::vector<Score> scores;

 private:
  void take_sample(Workload& workload, int number, double fraction_done);

  std::string device_;
  BenchRequest request_;
  const Observer& observer_;
};

/// One run of a unit, which must give that tally; or without a digest, those counts.
Sample sample_of(kernels::Worker& worker, const kernels::UnitBits& unit,
                 const kernels::Tally& expected);

}  // namespace matsq::benchmark
