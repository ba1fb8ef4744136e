#include "report/charts/chart_footer.hpp"

#include <fmt/ranges.h>

namespace matsq {
namespace {

std::string footer_sentence(const char* noun, const std::set<std::string>& values) {
  if (values.empty()) return {};
  return fmt::format(" {}{}: {}.", noun, values.size() == 1 ? "" : "s", fmt::join(values, ", "));
}

}  // namespace

void ChartFooter::add(const std::string& version, const std::string& driver,
                      const std::string& date) {
  versions_.insert(version.empty() ? "of an unknown version" : version);
  if (!driver.empty()) drivers_.insert(driver);
  dates_.insert(date.empty() ? "unknown" : date);
}

std::string ChartFooter::text() const {
  return fmt::format("Measured with matsq {}.{}{}", fmt::join(versions_, ", "),
                     footer_sentence("Driver", drivers_), footer_sentence("Date", dates_));
}

}  // namespace matsq
