#pragma once

#include <functional>
#include <vector>

#include "cuda/runtime.hpp"
#include "cuda/tally.hpp"

namespace matsq::kernels::cuda {

/// A stream with a table. Launches queue up in it, and their thread blocks' results are added on
/// demand.
class Pipeline {
 public:
  /// So many launches of a size can wait in the queue before the host must fetch their results.
  static constexpr u64 queue_depth = 32;

  const Stream& stream() const { return stream_; }

  /// Queues the clearing of a table of this size, and returns it.
  u64* clear_table(u64 words);
  u64* table() const { return table_.data(); }

  /// Queues a launch. `arguments.partials` is filled in here.
  template <class Arguments>
  void launch(const Kernel<Arguments>& kernel, u32 thread_blocks, Arguments arguments) {
    assert(thread_blocks > 0);
    arguments.partials = reserve_partials(thread_blocks);
    launch_on(stream_, kernel, thread_blocks, arguments);
  }

  /// Queues the tally of `unit`, whose first word is word `offset` of the table.
  void launch_tally(const UnitBits& unit, u64 offset);

  /// Waits, and returns the sum of all that was queued since the last call.
  Tally collect();

  /// Queued launches keep the GPU busy. Every so many calls this waits for them, adds what they
  /// found to `sum` and reports it, which also lets a request to stop take effect. True if it did.
  bool report_now_and_then(Tally& sum, Control& control);

  /// Calls queue(first, count) for runs of up to `most` that make up the pieces of a window's walk,
  /// and reports now and then. Returns what that collected.
  Tally walk_in_launches(u64 pieces, u32 most, Control& control,
                         const std::function<void(u64, u32)>& queue);

  /// Gives the caller what it wants to see of `unit`, and waits if that is anything.
  void show_words(const UnitBits& unit, u64 offset, const Control& control) const;

  /// Waits.
  std::vector<u64> read_words(u64 offset, u64 count) const;

 private:
  Tally* reserve_partials(u64 count);
  void drain();

  Stream stream_ = make_stream();
  DeviceArray<u64> table_;
  DeviceArray<Tally> partials_;
  std::vector<Tally> host_partials_;  ///< one for each that is queued
  Tally sum_{};
  u64 launches_since_report_ = 0;
};

}  // namespace matsq::kernels::cuda
