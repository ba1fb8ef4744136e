// One row of a benchmark report.
#pragma once

#include <matsq/bench.hpp>

namespace matsq::benchmark {

/// Raise this whenever a workload changes, and tell present_key() what became of the old one.
constexpr int workload_version = 4;

/// A CPU's rows are for one thread or for all, so that reports of any two machines have the same.
enum class Team { unstated, one, all };

inline Team team_of(int threads) { return threads == 1 ? Team::one : Team::all; }

/// What a row measures. Rows refer to each other by it, and those of two reports pair by it.
struct Key {
  std::string subject;  ///< a suite, `bit_setting_subject`, or another baseline
  std::string variant{};
  Team team = Team::unstated;

  /// For display, such as "gray, plain, n = 6, 1 thread".
  std::string name() const;
  friend auto operator<=>(const Key&, const Key&) = default;  // NOLINT(modernize-use-nullptr)
};

/// Stored reports have this name for the rows of the bit-setting baseline.
inline constexpr const char* bit_setting_subject = "limit";
/// The row that tells why a device has no more.
inline const Key whole_device{"this device"};
/// The paper's method, to which every enumeration is compared.
inline const Key paper_walk{"paper's walk", "n = 6", Team::one};

struct Score {
  Key key;
  std::optional<Key> bit_setting{};  ///< its bit-setting baseline, on the same device
  std::optional<Key> baseline{};     ///< the slower way that it replaces, on the CPU
  int projects_to_n = 0;             ///< its rate stands for a whole count at this n
  std::optional<Key> smaller{};      ///< the same workload at half the size
  std::string device{};              ///< "cpu", "gpu N" or "opencl N"
  double matrices = 0;               ///< in one run; 0 where only the time counts
  std::vector<double> seconds{};
  std::string no_score{};  ///< why there is none
  bool wrong = false;
  std::string setup{};    ///< what the device chose, such as the size of its table
  double other_load = 0;  ///< the share of the cores that other work took meanwhile
  bool failed = false;    ///< the device reported an error, which `no_score` quotes

  bool is_scored() const { return no_score.empty() && !seconds.empty(); }
  double median() const;
  /// The shortest and the longest time, without the fastest and the slowest quarter.
  std::pair<double, double> inner_range() const;
  /// The length of that range, as a share of the median.
  double spread() const;
  /// Seconds a matrix, or else seconds a run.
  double cost() const { return matrices > 0 ? median() / matrices : median(); }

  void withhold(std::string reason);
  void mark_wrong();
};

}  // namespace matsq::benchmark
