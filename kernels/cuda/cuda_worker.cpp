#include <algorithm>
#include <map>

#include "common/slice_search.hpp"
#include "cuda/global_slices.hpp"
#include "cuda/survey.hpp"

namespace matsq::kernels::cuda {
namespace {

/// These keep a launch to a fraction of a second, well inside a display's watchdog.
constexpr u64 gray_blocks_per_thread = 2;
constexpr u64 slice_waves_per_launch = 32;

std::vector<u32> list_seeds(Shape shape) {
  std::vector<std::vector<u32>> by_relations(shape.k + 1);
  for (u32 corner = 0; corner < bit(shape.k * shape.m); ++corner) {
    const int relations = analyse_corner(shape, corner).relation_count;
    for (u32 digits = 0; digits < bit(seed_digits_log(relations)); ++digits) {
      by_relations[relations].push_back(corner | (digits << 16));
    }
  }
  std::vector<u32> seeds;
  for (const std::vector<u32>& alike : by_relations) {
    seeds.insert(seeds.end(), alike.begin(), alike.end());
    seeds.resize((seeds.size() + warp_lanes - 1) / warp_lanes * warp_lanes, no_seed);
  }
  return seeds;
}

class CudaWorker final : public Worker {
 public:
  explicit CudaWorker(int device) : device_(device) {}

  Outcome run(const Unit& unit, Control& control) override {
    check(cudaSetDevice(device_), "cudaSetDevice");
    pipeline_.collect();  // drops what a stopped unit left behind
    const EventTimer timer(pipeline_.stream());
    const Tally tally =
        unit.walk == Walk::gray ? run_gray(unit, control) : run_sliced(unit, control);
    return {tally, timer.seconds()};
  }

 private:
  struct SeedList {
    DeviceArray<u32> seeds;
    u32 batches = 0;
  };

  Seeds seeds_for(Shape shape) {
    SeedList& list = seed_lists_[{shape.n, shape.k}];
    if (list.batches == 0) {
      const std::vector<u32> seeds = list_seeds(shape);
      list.seeds.upload(seeds, pipeline_.stream());
      list.batches = static_cast<u32>(seeds.size() / warp_lanes);
    }
    return {list.seeds.data(), list.batches};
  }

  /// Calls launch(first, count) for pieces of 0, ..., total - 1, and adds up what they find.
  template <class Launch>
  Tally in_pieces(u64 total, u64 piece, Control& control, const Launch& launch) {
    Tally sum{};
    for (u64 first = 0, launches = 1; first < total; first += piece, ++launches) {
      throw_if_stopped(control);
      launch(first, static_cast<u32>(std::min(piece, total - first)));
      // Queued launches keep the GPU busy; waiting now and then lets a stop request through.
      if (launches % Pipeline::queue_depth == 0) sum = sum + pipeline_.collect().tally;
      control.visited = sum.matrices;
    }
    return sum + pipeline_.collect().tally;
  }

  Tally run_gray(const Unit& unit, Control& control) {
    const int n = unit.shape.n;
    const Kernel kernel = gray_kernel(n);
    const u32 resident = kernel.resident_blocks();
    u64* table = pipeline_.clear_table(unit.word_count());
    const auto launch = [&](u64 first, u32 count) {
      const u32 grid = std::min(resident, (count + block_threads - 1) / block_threads);
      pipeline_.launch(kernel, grid,
                       {table, unit.first, unit.last - unit.first, first, count, nullptr});
    };
    const Tally walked =
        in_pieces(bit(n * n - gray_steps_log(n)), gray_blocks_per_thread * resident * block_threads,
                  control, launch);
    pipeline_.launch_tally(unit, 0);
    pipeline_.read_probes(unit, 0, control);
    return walked + pipeline_.collect().tally;
  }

  Tally run_sliced(const Unit& unit, Control& control) {
    const Seeds seeds = seeds_for(unit.shape);
    const auto kernel = shared_slice_kernel(unit.shape);
    const u64 inside = low_bits(slice_log(unit.shape));
    const u64 whole_begin = (unit.first + inside) & ~inside;
    const u64 whole_end = (unit.last + 1) & ~inside;
    if (!kernel || whole_begin >= whole_end) return global_.run(unit, seeds, control);

    const auto cut_off = [&](u64 begin, u64 end) {
      if (begin == end) return Tally{};
      return global_.run({unit.walk, unit.shape, begin, end - 1}, seeds, control);
    };
    const Tally edges = cut_off(unit.first, whole_begin) + cut_off(whole_end, unit.last + 1);
    return edges +
           run_shared({unit.walk, unit.shape, whole_begin, whole_end - 1}, *kernel, seeds, control);
  }

  Tally run_shared(const Unit& unit, const Kernel<SharedSliceArguments>& kernel, Seeds seeds,
                   Control& control) {
    const std::span<Probe> probes = probes_within(control, unit.first_word(), unit.word_count());
    probes_.upload(probes, pipeline_.stream());
    const u64 piece = slice_waves_per_launch * kernel.resident_blocks();
    const Tally tally = in_pieces(unit.slice_count(), piece, control, [&](u64 first, u32 count) {
      pipeline_.launch(kernel, count,
                       {seeds, unit.first_slice() + first, probes_.data(),
                        static_cast<u32>(probes.size()), nullptr});
    });
    probes_.download(probes, 0, pipeline_.stream());
    return tally;
  }

  int device_;
  GlobalSlices global_;
  Pipeline& pipeline_ = global_.first_pipeline();
  DeviceArray<Probe> probes_;
  std::map<std::pair<int, int>, SeedList> seed_lists_;
};

}  // namespace

std::unique_ptr<Worker> make_worker(const Gpu& gpu) {
  start_gpu(gpu);
  return std::make_unique<CudaWorker>(gpu.index);
}

}  // namespace matsq::kernels::cuda
