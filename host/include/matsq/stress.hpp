// Loading devices with work whose answer is checked, to find heat and faults.
#pragma once

#include <matsq/count.hpp>

#pragma GCC visibility push(default)
namespace matsq {

struct StressRequest {
  double seconds = 60;  ///< up to 30 days
  Backend backend = Backend::automatic;
  std::vector<int> devices;    ///< GPU numbers; all
  std::optional<int> threads;  ///< CPU threads, also for the checks; all there are
  std::string label{};         ///< recorded in the report, such as "300 W limit"
};

/// Over the interval that ended so many seconds after the start.
struct StressRate {
  double seconds = 0;
  double matrices_per_second = 0;
};

struct StressedDevice {
  std::string device;
  std::string work;  ///< of each pass, such as "n = 6, gray, 256 corners"
  std::uint64_t passes = 0;
  std::uint64_t errors = 0;               ///< wrong passes
  std::vector<std::string> first_errors;  ///< a line for each of the first ten
  std::string failure;                    ///< why it stopped working, if it did
  std::vector<StressRate> rates;
  std::string pci_address{};  ///< empty if it is not known
  std::string driver{};       ///< empty for the CPU

  /// 0 gives the lowest rate, 0.5 the median and 1 the highest; 0 without rates.
  double rate_at(double rank) const;
};

struct StressReport {
  double seconds = 0;
  bool interrupted = false;
  std::vector<StressedDevice> devices;
  std::string name{};     ///< of the file that it was read from, if any
  std::string label{};    ///< if it has one, charts show it in place of the name
  std::string version{};  ///< of the matsq that made the run
  std::string date{};
};

/// Repeats a count on each device, and checks each pass. Wrong passes are notices too. Cancelling
/// throws nothing once the passes have begun: the report then covers the time so far.
StressReport stress(const StressRequest& request, const Observer& observer = {},
                    const std::function<void(const StressReport&)>& on_interval = {});

/// One JSON object, as docs/reference/output.md describes it.
std::string to_json(const StressReport& report);

/// Reads that object. Throws Failure::bad_input for anything else.
StressReport parse_stress_report(const Input& json);

/// The rates over time, as SVG, with a strip for each device of each run.
std::string stress_chart(const StressReport& report);
std::string stress_runs_chart(const std::vector<StressReport>& reports);

}  // namespace matsq
#pragma GCC visibility pop
