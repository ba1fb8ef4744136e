#include "support/units.hpp"

#include <fmt/format.h>

#include <ctime>
#include <matsq/core.hpp>

namespace matsq {

std::string format_bytes(std::uint64_t bytes) {
  auto size = static_cast<double>(bytes);
  for (const char* unit : {"B", "KiB", "MiB", "GiB", "TiB", "PiB"}) {
    if (size < 1024) return fmt::format("{:.{}g} {}", size, size < 999 ? 3 : 4, unit);
    size /= 1024;
  }
  return fmt::format("{:.3g} EiB", size);
}

std::string today() {
  const std::time_t now = std::time(nullptr);
  std::tm utc{};
  gmtime_r(&now, &utc);
  return fmt::format("{}-{:02}-{:02}", 1900 + utc.tm_year, 1 + utc.tm_mon, utc.tm_mday);
}

std::string format_duration(double seconds) {
  constexpr double hour = 3600;
  constexpr double day = 24 * hour;
  constexpr double year = 365.25 * day;
  if (seconds < 0.0995) return fmt::format("{:.1f} ms", seconds * 1e3);
  if (seconds < 10) return fmt::format("{:.2f} s", seconds);
  if (seconds < 120) return fmt::format("{:.1f} s", seconds);
  if (seconds < 2 * hour) return fmt::format("{:.1f} min", seconds / 60);
  if (seconds < 2 * day) return fmt::format("{:.1f} hours", seconds / hour);
  if (seconds < 2 * year) return fmt::format("{:.1f} days", seconds / day);
  return fmt::format("{:.0f} years", seconds / year);
}

}  // namespace matsq
