// Stands behind the CUDA back end in the program matsq_idle, to show what the host does in a whole
// count. The host's side of each worker is the real one, over the simulator's runtime, but no
// kernel runs: the tallies come from stored results, and those of known answers from the CPU.
//
// Kernels take no time, unless MATSQ_IDLE_RATE gives the matrices a second of those that keep
// slices in shared memory. At the end it prints what the process asked of the driver, as JSON on
// standard error.
#include <cstdlib>
#include <fstream>
#include <iostream>
#include <map>
#include <matsq/formula.hpp>
#include <sstream>
#include <thread>

#include "common/plain.hpp"
#include "direct/direct.hpp"
#include "engine/workers/devices.hpp"
#include "gray/gray.hpp"
#include "report/json.hpp"
#include "simulator/machine.hpp"
#include "sliced/cuda/kernels.hpp"
#include "sliced/plain.hpp"
#include "sliced/sliced.hpp"

namespace matsq::kernels {

using StartOnCuda = std::unique_ptr<Worker>(const Gpu& gpu);
namespace gray::corner_order {
StartOnCuda on_idle_cuda;
}
namespace gray::plain_order {
StartOnCuda on_idle_cuda;
}
namespace sliced {
StartOnCuda on_idle_cuda;
}
namespace direct {
StartOnCuda on_idle_cuda;
}

namespace {

double kernel_seconds = 0;

/// The host reads how many slices a launch has taken, so that much of a kernel is needed.
void take_slices(const std::any& any_arguments) {
  const auto* arguments = std::any_cast<sliced::SharedSliceArguments>(&any_arguments);
  if (arguments == nullptr) return;
  const int slice_log = arguments->waiting != nullptr ? 21 : 18;
  const u64 taken = std::min<u64>(arguments->slice_count, arguments->work_limit >> slice_log);
  arguments->counters->slices_taken = taken;
  const char* const rate = std::getenv("MATSQ_IDLE_RATE");
  if (rate == nullptr) return;
  const double seconds = static_cast<double>(taken << slice_log) / std::stod(rate);
  kernel_seconds += seconds;
  std::this_thread::sleep_for(std::chrono::duration<double>(seconds));
}

void print_usage() {
  const simulator::Usage& usage = simulator::usage();
  std::cerr << Json{{"launches", usage.launches.load()},
                    {"waits", usage.waits.load()},
                    {"bytes", usage.most_bytes.load()},
                    {"kernel_seconds", kernel_seconds}}
            << '\n';
}

[[gnu::constructor]] void replace_kernels() { simulator::in_place_of_kernels = take_slices; }

/// Without `matrices`. From n = 6 on none is stored, and it has no digest.
Tally whole_tally(int wanted_n) {
  std::ifstream file(MATSQ_SOURCE "/tests/data/known-tallies.txt");
  for (std::string line; std::getline(file, line);) {
    int n = 0;
    u64 index = 0;
    u64 parts = 0;
    Tally tally{};
    std::istringstream(line) >> n >> index >> parts >> tally.squares >> tally.invertible_squares >>
        std::hex >> tally.digest;
    if (n == wanted_n && parts == 1) return tally;
  }
  const auto term = [&](bool invertible) {
    return formula({.invertible = invertible}, wanted_n).back().get_ui();
  };
  return {0, term(false), term(true), 0};
}

std::map<u64, u64> stored_roots() {
  const Json stored = Json::parse(read_input(MATSQ_SOURCE "/results/classes-8.json").bytes);
  std::map<u64, u64> roots;
  for (const Json& listed : stored.at("classes")) {
    std::string digits;
    for (const Json& row : listed.at("matrix")) digits += row.get<std::string>();
    std::ranges::reverse(digits);
    roots[std::stoull(digits, nullptr, 2)] =
        std::stoull(listed.at("enumerated_root_count").get<std::string>());
  }
  return roots;
}

Tally stored_kind(const UnitBits& unit) {
  static const CountResult stored = parse_count_result(read_input(MATSQ_SOURCE "/results/a8.json"));
  const auto kind = std::ranges::find_if(stored.kinds, [&](const Kind& one) {
    return one.fixed_rows == unit.shape.k && one.slice == unit.first_slice();
  });
  const matsq::Tally& tally = stored.kinds.at(kind - stored.kinds.begin()).tally;
  return {tally.matrices.get_ui(), tally.squares.get_ui(), tally.invertible_squares.get_ui(), 0};
}

/// Any words of the unit that have those counts.
std::vector<u64> words_with(const UnitBits& unit, const Tally& tally) {
  PlainBits bits{std::vector<u64>(unit.word_count())};
  u64 invertible = tally.invertible_squares;
  u64 singular = tally.squares - invertible;
  for (u64 matrix = unit.first; invertible + singular > 0; ++matrix) {
    u64& missing = is_invertible(unit.shape.n, matrix) ? invertible : singular;
    if (missing == 0) continue;
    --missing;
    record(unit, matrix, bits);
  }
  return bits.words;
}

Outcome stored_outcome(const UnitBits& unit) {
  if (unit.shape.n < 8) {
    Tally tally = unit.first == 0 ? whole_tally(unit.shape.n) : Tally{};
    tally.matrices = unit.last - unit.first + 1;
    return {tally};
  }
  Tally tally{};
  if (unit.first == unit.last) {
    static const std::map<u64, u64> roots = stored_roots();
    tally.matrices = roots.at(unit.first);
  } else {
    tally = stored_kind(unit);
  }
  if (unit.portions.is_all()) return {tally};
  const auto before = [&](u32 portion) { return tally.matrices * portion / portion_count; };
  return {{before(unit.portions.end) - before(unit.portions.begin), 0, 0, 0},
          0,
          words_with(unit, tally)};
}

class IdleWorker final : public Worker {
 public:
  IdleWorker(std::unique_ptr<Worker> real, std::unique_ptr<Worker> (*on_cpu)(const cpu::Cores&))
      : real_(std::move(real)), on_cpu_(on_cpu({chosen_instruction_set()})) {
    [[maybe_unused]] static const int once = std::atexit(print_usage);
  }

  Outcome run(const UnitBits& unit, Control& control) override {
    const Outcome idle = real_->run(unit, control);
    const bool is_typical_slice = unit.shape.n > quick_size && unit.shape.k > 0 &&
                                  unit.slice_count() == 1 &&
                                  unit.first_slice() == sliced::typical_slice(unit.shape);
    const bool is_known_answer = !unit.has_all_pieces() || is_typical_slice;
    Outcome outcome = is_known_answer ? on_cpu_->run(unit, control) : stored_outcome(unit);
    outcome.seconds = idle.seconds;
    outcome.shared_bytes = idle.shared_bytes;
    return outcome;
  }

  bool is_gpu() const override { return true; }

 private:
  std::unique_ptr<Worker> real_;
  std::unique_ptr<Worker> on_cpu_;
};

}  // namespace

std::unique_ptr<Worker> gray::corner_order::on_cuda(const Gpu& gpu) {
  return std::make_unique<IdleWorker>(on_idle_cuda(gpu), on_cpu);
}
std::unique_ptr<Worker> sliced::on_cuda(const Gpu& gpu) {
  return std::make_unique<IdleWorker>(on_idle_cuda(gpu), on_cpu);
}
// These have no stored tallies, and so fail their known-answer runs.
std::unique_ptr<Worker> gray::plain_order::on_cuda(const Gpu& gpu) { return on_idle_cuda(gpu); }
std::unique_ptr<Worker> direct::on_cuda(const Gpu& gpu) { return on_idle_cuda(gpu); }

}  // namespace matsq::kernels
