// A model of how evenly a GPU's thread blocks are loaded. It takes the driver's launches and the
// corners' numbers of items, but runs no kernel. The models have the shapes of the named GPUs.
#include <numeric>
#include <queue>

#include "engine/queue/work_queue.hpp"
#include "gray/shared_memory/driver.hpp"
#include "gray/shared_memory/lists.hpp"
#include "harness/test.hpp"

namespace matsq::test {
namespace {

constexpr u32 all_corners = 1 << 16;

void walsh_hadamard(std::vector<double>& values) {
  for (u32 step = 1; step < values.size(); step *= 2) {
    for (u32 i = 0; i < values.size(); ++i) {
      if ((i & step) != 0) continue;
      const double sum = values[i] + values[i + step];
      values[i + step] = values[i] - values[i + step];
      values[i] = sum;
    }
  }
}

/// A family with the product D has an item for each tail whose square is the corner plus D.
std::vector<double> items_of_corners() {
  const kernels::gray::GpuCornerLists& lists = kernels::gray::corner_lists_for_gpu();
  std::vector<double> families(all_corners);
  for (const kernels::gray::Family& family : lists.families) ++families[family.vectors >> 16];
  std::vector<double> items(all_corners);
  for (u32 i = 0; i < all_corners; ++i) items[i] = lists.tails_by_square[i] >> 16;
  walsh_hadamard(families);
  walsh_hadamard(items);
  for (u32 i = 0; i < all_corners; ++i) items[i] *= families[i] / all_corners;
  walsh_hadamard(items);
  return items;
}

struct GpuShape {
  const char* name;
  int multiprocessors;
  u32 fitting_thread_blocks;
};

/// Each corner of a launch goes to the thread block that is free first, as by the kernel's counter.
class ModelledGpu final : public kernels::gray::CornerDevice {
 public:
  ModelledGpu(const GpuShape& shape, u32 launched, const std::vector<double>& corner_seconds)
      : shape_(shape), launched_(launched), corner_seconds_(corner_seconds) {}

  bool fits(u32 /*table_bytes*/) override { return true; }
  u32 resident_thread_blocks(u32 /*table_bytes*/, bool /*is_cut*/) override { return launched_; }
  void read_words(u32 /*first*/, std::span<u64> /*words*/) override {}
  double now() const override { return now_; }

  kernels::Tally run(const kernels::gray::CornerLaunch& launch) override {
    std::priority_queue<double, std::vector<double>, std::greater<>> free_at;
    for (u32 i = 0; i < std::min(launch.thread_blocks, shape_.fitting_thread_blocks); ++i) {
      free_at.push(now_);
    }
    for (u32 i = 0; i < launch.run.corners; ++i) {
      const double end = free_at.top() + corner_seconds_[launch.run.first_corner + i];
      free_at.pop();
      free_at.push(end);
      now_ = std::max(now_, end);
    }
    return {launch.run.corners, 0, 0, 0};
  }

 private:
  GpuShape shape_;
  u32 launched_;
  const std::vector<double>& corner_seconds_;
  double now_ = 0;
};

/// With the units that the plan gives one worker.
double seconds_of_count(kernels::gray::CornerDriver& driver, ModelledGpu& device) {
  const auto plan = Plan::of({6, Method::gray, {}, {}});
  const Ledger nothing_done;
  WorkQueue queue(*plan, nothing_done);
  UnitSize size{plan->first_unit_size({1 << 30, 1, 1, false}), first_matrices};
  u64 corners = 0;
  while (const std::optional<Unit> unit = queue.take(size)) {
    kernels::Control control;
    const double start = device.now();
    corners += driver.run(device, plan->bits_of(*unit), control).tally.matrices;
    plan->learn(size, *unit, 0, device.now() - start);
  }
  CHECK(corners == all_corners);
  return device.now();
}

/// The benchmark scores all of n = 6 as one unit, after a run to warm up.
double seconds_of_score(kernels::gray::CornerDriver& driver, ModelledGpu& device) {
  kernels::Control control;
  driver.run(device, kernels::whole_unit({6}), control);
  const double start = device.now();
  driver.run(device, kernels::whole_unit({6}), control);
  return device.now() - start;
}

}  // namespace

TEST_CASE("in a model of the thread blocks, gray ends within 5% of perfect balance",
          "[kernels][slow]") {
  const std::vector<double> items = items_of_corners();
  const double all_items = std::accumulate(items.begin(), items.end(), 0.0);
  REQUIRE(all_items ==
          65536.0 * static_cast<double>(kernels::gray::corner_lists_for_gpu().families.size()));
  const GpuShape shape = GENERATE(GpuShape{"RTX 3060", 28, 28}, GpuShape{"T4", 40, 40},
                                  GpuShape{"RTX 4080", 76, 76}, GpuShape{"RTX 4090", 128, 128},
                                  GpuShape{"RTX 5090", 170, 170}, GpuShape{"A100", 108, 216});
  // No GPU has been timed. By the modelled cycles, a corner takes at least the first of these.
  for (const double mean_seconds : {60e-6, 150e-6, 400e-6}) {
    std::vector<double> seconds = items;
    for (double& corner : seconds) corner *= mean_seconds * all_corners / all_items;
    const double perfect = mean_seconds * all_corners / shape.fitting_thread_blocks;
    // OpenCL cannot tell how many groups fit, and launches four for each multiprocessor.
    for (const u32 launched : {shape.fitting_thread_blocks, 4U * shape.multiprocessors}) {
      for (const auto measure : {seconds_of_count, seconds_of_score}) {
        CAPTURE(shape.name, mean_seconds, launched, measure == seconds_of_count);
        kernels::Gpu gpu;
        gpu.multiprocessors = shape.multiprocessors;
        gpu.memory_bytes = kernels::bit(33);
        gpu.shared_bytes = kernels::medium_shared_table;
        kernels::gray::CornerDriver driver(gpu);
        ModelledGpu device(shape, launched, seconds);
        CHECK(measure(driver, device) / perfect <= 1.05);
      }
    }
  }
}

}  // namespace matsq::test
