// One row of a benchmark report, and the run that collects them.
#pragma once

#include <matsq/bench.hpp>

namespace matsq::benchmark {

/// Raise this whenever a workload changes, and tell present_name() what became of the old one.
constexpr int workload_version = 2;

struct Score {
  std::string device;  ///< "cpu", "gpu N" or "opencl N"
  std::string name;
  std::string limit{};     ///< the name of the bare loop that bounds it, on the same device
  std::string baseline{};  ///< the name of the slower way that it replaces, on the CPU
  std::string smaller{};   ///< the name of the same workload at half the size
  int projects_to_n = 0;   ///< its rate stands for a whole count at this n
  double matrices = 0;     ///< in one run; 0 where only the time counts
  std::vector<double> seconds{};
  std::string no_score{};  ///< why there is none
  bool wrong = false;

  bool is_scored() const { return no_score.empty() && !seconds.empty(); }
  double median() const;
  /// The range of the times without the fastest and slowest quarter, as a share of the median.
  double spread() const;
  /// Seconds a matrix, or else seconds a run.
  double cost() const { return matrices > 0 ? median() / matrices : median(); }

  void withhold(std::string reason);
  void mark_wrong();
};

struct Sample {
  double seconds;
  double matrices = 0;
  bool right = true;
};

class BenchRun {
 public:
  BenchRun(BenchRequest request, const Observer& observer)
      : request_(std::move(request)), observer_(observer) {}

  bool wants(std::string_view suite) const;
  int threads() const;
  bool full() const { return request_.full; }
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

  std::vector<Score> scores;

 private:
  void take_sample(Workload& workload, int number, double fraction_done);

  BenchRequest request_;
  const Observer& observer_;
};

/// The name of the score that tells why a device has no more.
constexpr const char* whole_device = "this device";

/// The name of the paper's method at n = 6, to which every enumeration is compared.
constexpr const char* paper_method = "paper's walk, n = 6, 1 thread";

}  // namespace matsq::benchmark
