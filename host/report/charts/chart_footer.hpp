#pragma once

#include <set>
#include <string>

namespace matsq {

/// The last line of a chart, which says where its measurements come from.
class ChartFooter {
 public:
  /// Notes one measurement. A value is empty if it is not known, or like a CPU's driver, absent.
  void add(const std::string& version, const std::string& driver, const std::string& date);

  /// Such as "Measured with matsq 1.5.0. Drivers: CUDA 13.0. Dates: 2026-01-30, 2026-02-02."
  std::string text() const;

 private:
  std::set<std::string> versions_;
  std::set<std::string> drivers_;
  std::set<std::string> dates_;
};

}  // namespace matsq
