#pragma once

#include <string>
#include <vector>

namespace matsq {

/// The range of a chart along one side, from one round number to another.
class Axis {
 public:
  /// From 0, in steps of 1, 2 or 5 times a power of ten, of which there are at most `most_steps`.
  static Axis linear(double highest, int most_steps = 7);
  /// By powers of ten.
  static Axis logarithmic(double lowest, double highest);

  const std::vector<double>& ticks() const { return ticks_; }
  /// From 0 at the first tick to 1 at the last.
  double share(double value) const;

 private:
  std::vector<double> ticks_;
  bool is_logarithmic_ = false;
};

/// Such as "1.40 T/s". A tick has no zeros after its point, as in "1.5 T/s".
std::string rate_with_prefix(double rate);
std::string rate_tick_text(double rate);

}  // namespace matsq
