// The interface between the scheduler and the back ends: a unit goes in, a tally comes out.
#pragma once

#include <algorithm>
#include <atomic>
#include <span>
#include <stdexcept>
#include <vector>

#include "common/field.hpp"
#include "common/portions.hpp"
#include "common/shape.hpp"
#include "common/tally.hpp"

namespace matsq::kernels {

enum class Walk { gray, sliced, direct };

/// A unit of work as a worker sees it. Bits first, ..., last of the bitset: whole words, or one
/// slice that is smaller than a word.
struct UnitBits {
  Walk walk;
  Shape shape;
  u64 first;
  u64 last;
  Portions portions{};  ///< fewer than all only if the bits lie in one slice
  Powers powers{};      ///< for the direct walk
  /// Its blocks. Only checks and measurements take fewer than all.
  u64 first_block = 0;
  u64 most_blocks = ~u64{0};

  u64 first_word() const { return first / 64; }
  u64 word_count() const { return last / 64 - first / 64 + 1; }
  u64 first_slice() const { return first >> slice_log(shape); }
  u64 slice_count() const { return (last >> slice_log(shape)) - first_slice() + 1; }
};

/// The unit of `count` whole slices.
inline UnitBits slices_unit(Shape shape, u64 first, u64 count) {
  const int log = slice_log(shape);
  return {Walk::sliced, shape, first << log, ((first + count) << log) - 1};
}

/// The unit of words begin, ..., end - 1.
inline UnitBits words_unit(Walk walk, int n, u64 begin, u64 end) {
  return {walk, {n, default_fixed_rows(n)}, begin * 64, (end * 64 - 1) & low_bits(n * n)};
}

inline UnitBits direct_unit(const Powers& powers, int n, u64 begin, u64 end) {
  const u64 last = std::min(end * 64, to_the(powers.field.q, n * n)) - 1;
  return {Walk::direct, {n, 0}, begin * 64, last, {}, powers};
}

/// The number of words in the whole bitset.
constexpr u64 bitset_words(int n, u64 q = 2) { return (to_the(q, n * n) - 1) / 64 + 1; }

/// The caller's line to a running unit.
struct Control {
  std::atomic<bool> stop{false};
  std::atomic<u64> visited{0};  ///< about how many matrices so far, for progress only
  std::span<Probe> probes;      ///< inside the unit, by increasing index
};

struct Outcome {
  Tally tally;
  double seconds;  ///< by the device's own clock
  /// The unit's words, if it has only some portions. The tally then has only `matrices`.
  std::vector<u64> words{};
};

/// Thrown by a unit that was asked to stop.
struct Stopped : std::exception {};

/// The device could not do the work. Nothing that it counted for this unit is used.
struct DeviceError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Runs units one after another, on a CPU core, a team of cores or a GPU.
class Worker {
 public:
  Worker() = default;
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;
  virtual ~Worker() = default;

  virtual Outcome run(const UnitBits& unit, Control& control) = 0;
};

inline void throw_if_stopped(const Control& control) {
  if (control.stop) throw Stopped{};
}

/// The probes that lie in words first, ..., first + count - 1.
std::span<Probe> probes_within(const Control& control, u64 first, u64 count);

}  // namespace matsq::kernels
