// Method sliced on CUDA. Whole slices of n = 5 to 7 stay in shared memory, and go to
// shared_slices.hpp. All others, and those that are cut or too heavy, go to global_slices.hpp.
#include "cuda/worker.hpp"

#include "sliced/cuda/global_slices.hpp"
#include "sliced/cuda/shared_slices.hpp"
#include "sliced/sliced.hpp"

namespace matsq::kernels::sliced {
namespace {

class SliceWork {
 public:
  explicit SliceWork(const Gpu& gpu)
      : shared_(gpu, gpu.working_bytes() / 2), global_(gpu.working_bytes() / 2) {}

  Outcome operator()(cuda::Pipeline& pipeline, const UnitBits& unit, Control& control) {
    const u64 inside = low_bits(slice_log(unit.shape));
    const u64 whole_begin = (unit.first + inside) & ~inside;
    const u64 whole_end = (unit.last + 1) & ~inside;
    // The words of a table in shared memory never reach the host.
    const bool needs_words = !unit.portions.is_all() || control.on_words;
    if (!shared_.takes(unit.shape) || whole_begin >= whole_end || needs_words ||
        unit.takes_whole_gpu) {
      return global_.run(pipeline, unit, control);
    }

    const auto run_globally = [&](const UnitBits& part) {
      return global_.run(pipeline, part, control).tally;
    };
    Tally edges{};
    if (unit.first < whole_begin) edges = run_globally({unit.shape, unit.first, whole_begin - 1});
    if (whole_end <= unit.last) edges = edges + run_globally({unit.shape, whole_end, unit.last});
    Outcome outcome =
        shared_.run(pipeline, {unit.shape, whole_begin, whole_end - 1}, control, run_globally);
    outcome.tally = outcome.tally + edges;
    return outcome;
  }

 private:
  SharedSlices shared_;
  GlobalSlices global_;
};

}  // namespace

std::unique_ptr<Worker> on_cuda(const Gpu& gpu) { return cuda::make_worker(gpu, SliceWork(gpu)); }

}  // namespace matsq::kernels::sliced
