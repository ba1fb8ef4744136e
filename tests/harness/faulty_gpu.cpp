// Stands in for the CUDA back end in the program matsq_faulty: a "GPU" that computes on the CPU and
// then spoils the result as MATSQ_FAULT says.
//   drop-bit     clears the highest set bit of the bitset, except in the known-answer run
//   lose-matrix  counts one matrix too few, likewise
//   late         as drop-bit, from its fifth pass of a stress test on
//   lose-root    finds one root too few for the single matrix 0
//   always       clears a bit in every unit
#include <bit>
#include <cstdlib>
#include <string_view>

#include "bit_setting/bit_setting.hpp"
#include "common/plain.hpp"
#include "cuda/survey.hpp"
#include "direct/direct.hpp"
#include "gray/corner.h"
#include "gray/gray.hpp"
#include "sliced/sliced.hpp"

namespace matsq::kernels {
namespace {

class FaultyWorker final : public Worker {
 public:
  explicit FaultyWorker(std::unique_ptr<Worker> honest) : honest_(std::move(honest)) {}

  Outcome run(const UnitBits& unit, Control& control) override {
    const char* variable = std::getenv("MATSQ_FAULT");
    const std::string_view fault = variable == nullptr ? "" : variable;
    const int n = unit.shape.n;
    Outcome outcome = honest_->run(unit, control);
    if (fault == "lose-root") {
      outcome.tally.matrices -= unit.last == 0 ? 1 : 0;
      return outcome;
    }
    const bool is_real_work = n != 4 && unit.has_all_pieces() && unit.last == low_bits(n * n);
    const bool is_pass = n == 6 && unit.most_pieces >= 16;
    if (is_pass) ++passes_;
    if (fault == "always" || (fault == "late" ? passes_ >= 5 : is_real_work)) {
      if (fault == "lose-matrix") {
        --outcome.tally.matrices;
      } else {
        drop_bit(unit, control, outcome.tally);
      }
    }
    return outcome;
  }

 private:
  void drop_bit(const UnitBits& unit, const Control& control, Tally& tally) {
    // The last word of the bitset is not in every corner.
    const bool has_some_corners =
        unit.shape.n == 6 && unit.most_pieces >= 16 && !unit.has_all_pieces();
    Probe last{has_some_corners ? gray::word_in_bitset(6, unit.first_piece, 0) : unit.last / 64, 0};
    Control again;
    again.probes = {&last, 1};
    honest_->run(unit, again);
    const int place =
        static_cast<int>(std::bit_width(last.word | 1)) - 1;  // or sets one in an empty word
    const u64 spoilt = last.word ^ bit(place);
    --tally.squares;
    if (is_invertible(unit.shape.n, 64 * last.index + place)) --tally.invertible_squares;
    tally.digest += digest_of_word(last.index, spoilt) - digest_of_word(last.index, last.word);
    for (Probe& probe : probes_within(control, last.index, 1)) probe.word = spoilt;
  }

  std::unique_ptr<Worker> honest_;
  int passes_ = 0;
};

std::unique_ptr<Worker> spoil(std::unique_ptr<Worker> (*on_cpu)(const cpu::Cores&)) {
  return std::make_unique<FaultyWorker>(on_cpu({cpu::instruction_sets().back()}));
}

}  // namespace

Survey cuda::survey_gpus() {
  Gpu gpu;
  gpu.name = "faulty";
  gpu.uuid = "faulty";
  gpu.multiprocessors = 1;
  gpu.memory_bytes = bit(30);
  return {{gpu}, ""};
}

u64 cuda::usable_memory(const Gpu& gpu) { return gpu.memory_bytes; }

std::unique_ptr<Worker> gray::corner_order::on_cuda(const Gpu& /*gpu*/) { return spoil(on_cpu); }
std::unique_ptr<Worker> gray::plain_order::on_cuda(const Gpu& /*gpu*/) { return spoil(on_cpu); }
std::unique_ptr<Worker> sliced::on_cuda(const Gpu& /*gpu*/) { return spoil(on_cpu); }
std::unique_ptr<Worker> direct::on_cuda(const Gpu& /*gpu*/) { return spoil(on_cpu); }
bit_setting::Loop bit_setting::loop_on_cuda(const Gpu& /*gpu*/, int /*table_log*/) {
  throw DeviceError("this fake GPU has no bit-setting baseline");
}

}  // namespace matsq::kernels
