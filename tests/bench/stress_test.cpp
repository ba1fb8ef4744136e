#include "bench/stress/stress.hpp"

#include "engine/workers/devices.hpp"
#include "harness/test.hpp"

namespace matsq::test {
namespace {

/// Honest for so many passes. From then on, spoil(tally) has each result.
ReadyWorker tiring_worker(const char* label, int good_passes, void (*spoil)(kernels::Tally&)) {
  const std::shared_ptr honest = implementation_of(Method::gray).on_cpu({chosen_instruction_set()});
  const auto work = [=, passes = 0](const kernels::UnitBits& unit,
                                    kernels::Control& control) mutable {
    kernels::Tally tally = honest->run(unit, control).tally;
    if (++passes > good_passes) spoil(tally);
    return tally;
  };
  return {Backend::cpu, label, kernels::make_timed_worker(work), {}};
}

}  // namespace

TEST_CASE("stress catches devices that go wrong after some good passes", "[bench]") {
  std::vector<ReadyWorker> workers;
  workers.push_back(tiring_worker("sound", 0, [](kernels::Tally&) {}));
  workers.push_back(tiring_worker("hot", 5, [](kernels::Tally& tally) { --tally.squares; }));
  workers.push_back(tiring_worker("subtle", 7, [](kernels::Tally& tally) { ++tally.digest; }));
  workers.push_back(
      tiring_worker("lost", 3, [](kernels::Tally&) { throw kernels::DeviceError("gone"); }));
  std::string notices;
  const Observer until_all_are_caught{{},
                                      [&](const std::string& line) { notices += line; },
                                      [&] {
                                        return contains(notices, "hot gave") &&
                                               contains(notices, "subtle gave") &&
                                               contains(notices, "lost failed: gone");
                                      }};
  std::deque<CheckedPass> ladder;
  ladder.emplace_back(16, 2);
  const StressReport report =
      stress_workers(std::move(workers), ladder, 600, until_all_are_caught, {});
  CHECK(report.interrupted);
  CHECK(report.devices[0].errors == 0);
  CHECK(report.devices[1].errors == report.devices[1].passes - 5);
  CHECK(contains(notices, "hot gave a wrong answer in pass 6, of n = 6, gray, 16 corners"));
  CHECK(contains(notices, "subtle gave a wrong answer in pass 8,"));
  CHECK(report.devices[3].passes == 3);
}

TEST_CASE("a whole pass is held to the formula, and then to the first digest", "[bench]") {
  CheckedPass whole(65536, 1);
  const kernels::Tally right{kernels::bit(36), published("squares.txt")[6].get_ui(),
                             published("squares-gl.txt")[6].get_ui(), 5};
  CHECK(contains(whole.fault_in(right + kernels::Tally{0, 0, 1, 0}, {}), "expected"));
  CHECK(whole.fault_in(right, {}).empty());
  CHECK(contains(whole.fault_in(right + kernels::Tally{0, 0, 0, 1}, {}), "expected"));
}

TEST_CASE("the check of a pass can be stopped", "[bench]") {
  CHECK_THROWS_AS(CheckedPass(4096, 1).fault_in({}, {.stop = true}), kernels::Stopped);
}

TEST_CASE("a stress report has the lowest, median and highest rate, and keeps text as text",
          "[bench]") {
  const StressReport report{
      4, false, {{"<Model>", "", 9, 0, {}, "", {{1, 50}, {2, 10}, {3, 40}, {4, 20}}}}};
  for (const char* part :
       {R"("lowest_rate": 10.0)", R"("median_rate": 30.0)", R"("highest_rate": 50.0)"}) {
    CHECK(contains(to_json(report), part));
  }
  CHECK(contains(stress_chart(report), "&#60;Model&#62;"));
  const StressReport saved = parse_stress_report({"saved.json", to_json(report)});
  CHECK(to_json(saved) == to_json(report));
  CHECK(contains(stress_runs_chart({saved, saved}), "saved.json: &#60;Model"));
  check_refused({"30 days"}, [] { stress({0, Backend::cpu, {}, {}}); });
}

}  // namespace matsq::test
