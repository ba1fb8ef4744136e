#include "report/charts/axis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace matsq {
namespace {

/// A damaged file may hold any number, and must not make an axis without end.
double within_reason(double value) { return value > 1e-9 ? std::min(value, 1e30) : 1e-9; }

double decade_of(double value) { return std::pow(10, std::floor(std::log10(value))); }

/// The rate in units that leave it under a thousand.
std::pair<double, const char*> in_units(double rate) {
  for (const char* prefix : {"", "k", "M", "G", "T", "P"}) {
    if (rate < 999.5) return {rate, prefix};
    rate /= 1000;
  }
  return {rate, "E"};
}

}  // namespace

Axis Axis::linear(double highest, int most_steps) {
  highest = within_reason(highest);
  const double least_step = highest / most_steps;
  double step = 0;
  for (const double factor : {10, 5, 2, 1}) {
    if (factor * decade_of(least_step) >= least_step) step = factor * decade_of(least_step);
  }
  Axis axis;
  axis.ticks_ = {0};
  for (int i = 1; axis.ticks_.back() < highest; ++i) axis.ticks_.push_back(i * step);
  return axis;
}

Axis Axis::logarithmic(double lowest, double highest) {
  Axis axis;
  axis.is_logarithmic_ = true;
  // A bar at the very start would not be seen.
  axis.ticks_ = {decade_of(0.8 * within_reason(lowest))};
  while (axis.ticks_.back() < within_reason(highest)) {
    axis.ticks_.push_back(10 * axis.ticks_.back());
  }
  return axis;
}

double Axis::share(double value) const {
  const double first = ticks_.front();
  const double last = ticks_.back();
  value = std::clamp(within_reason(value), first, last);
  return is_logarithmic_ ? std::log(value / first) / std::log(last / first) : value / last;
}

std::string rate_with_prefix(double rate) {
  const auto [number, prefix] = in_units(rate);
  int decimals = 0;
  if (number < 99.95) decimals = number < 9.995 ? 2 : 1;
  return fmt::format("{:.{}f} {}/s", number, decimals, prefix);
}

std::string rate_tick_text(double rate) {
  if (rate == 0) return "0";
  const auto [number, prefix] = in_units(rate);
  return fmt::format("{:.3g} {}/s", number, prefix);
}

}  // namespace matsq
