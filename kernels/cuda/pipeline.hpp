#pragma once

#include <vector>

#include "cuda/kernels.hpp"

namespace matsq::kernels::cuda {

/// A stream with a table. Launches queue up in it, and their blocks' results are added on demand.
class Pipeline {
 public:
  const Stream& stream() const { return stream_; }

  /// Queues the clearing of a table of this size, and returns it.
  u64* clear_table(u64 words);
  u64* table() const { return table_.data(); }

  /// Queues a launch. `arguments.partials` is filled in here.
  template <class Arguments>
  void launch(const Kernel<Arguments>& kernel, dim3 grid, Arguments arguments) {
    arguments.partials = reserve_partials(u64{grid.x} * grid.y);
    kernel.launch(grid, stream_, arguments);
  }

  /// Queues the tally of `unit`, whose first word is word `offset` of the table.
  void launch_tally(const Unit& unit, u64 offset);

  /// Waits, and returns the sum of all that was queued since the last call.
  Partial collect();

  /// Waits, and fills in the probes that lie in `unit`.
  void read_probes(const Unit& unit, u64 offset, const Control& control) const;

  /// So many launches of a size can wait in the queue before the host must fetch their results.
  static constexpr u64 queue_depth = 8;

 private:
  Partial* reserve_partials(u64 count);
  void drain();

  Stream stream_ = make_stream();
  DeviceArray<u64> table_;
  DeviceArray<Partial> partials_;
  std::vector<Partial> host_partials_;  ///< one for each that is queued
  Partial sum_{};
};

}  // namespace matsq::kernels::cuda
