#include "bench/run.hpp"
#include "bench/suites/slice_check.hpp"
#include "common/plain.hpp"
#include "harness/test.hpp"
#include "report/benchmark/report.hpp"
#include "support/text.hpp"

namespace matsq::test {
namespace {

using benchmark::Key;
using benchmark::Team;

/// Invented times: no test measures speed.
Input report_with(const std::vector<double>& seconds, int workloads = benchmark::workload_version) {
  benchmark::Report report;
  report.workloads = workloads;
  report.devices = {{"cpu", "<Test> & Co", false}};
  report.scores = {{{"bare"}, {}, {}, 0, {}, "cpu", 1e9, {1}},
                   {{"slow"}, {}, {}, 0, {}, "cpu", 1e6, {1}},
                   {{"tuned"}, Key{"bare"}, Key{"slow"}, 6, {}, "cpu", 1e9, seconds}};
  return {"report.json", report_json(report)};
}

}  // namespace

TEST_CASE("a report's table has the median, the ratios and the projection", "[report]") {
  const std::string table = bench_tables(report_with({1.9, 2, 2.1}));
  for (const char* part : {"5.00e+08", "2 ns", "10%", " 2x", " 500x", "2.3 min for all of n = 6"}) {
    CHECK(contains(table, part));
  }
  CHECK(contains(bench_chart(report_with({2})), "&#60;Test&#62; &#38; Co"));
}

TEST_CASE("a comparison marks only what is beyond the noise", "[report]") {
  const Input before = report_with({1.8, 2, 2.2});
  CHECK_FALSE(contains(bench_comparison(before, report_with({2.1})), "*"));
  CHECK(contains(bench_comparison(before, report_with({1})), "2x  * faster"));
  CHECK(contains(bench_comparison(before, report_with({4})), "0.5x  * slower"));
  check_refused({"do not compare"}, [&] { bench_comparison(before, report_with({2}, 999)); });
  check_refused({"seconds"}, [] { bench_tables(report_with({0})); });
}

TEST_CASE("a comparison pairs like workloads of unlike devices, and names both", "[report]") {
  const auto report = [](const char* name, int workloads, const benchmark::BenchDevice& device,
                         const Key& key, double seconds) {
    benchmark::Report made;
    made.workloads = workloads;
    made.devices = {device};
    made.scores = {{key, {}, Key{"slow"}, 6, {}, device.id, 1e9, {seconds}}};
    return Input{name, report_json(made)};
  };
  const Input mine =
      report("mine", 2, {"opencl 1", "Red | Model", false, "ROCm 6"}, {"gray", "n = 6"}, 1);
  const Input yours =
      report("yours", 2, {"gpu 0", "Green", false, "CUDA 13"}, {"gray", "n = 6"}, 3);
  for (const char* part :
       {"opencl 1: Red", "against gpu 0: Green", "3x  * faster", "ROCm 6 against CUDA 13"}) {
    CHECK(contains(bench_comparison(yours, mine), part));
  }
  CHECK(contains(bench_chart(yours, mine), "333 M/s"));
  CHECK(contains(bench_summary(mine), R"(| Red \| Model | `gray` | 1.00e+09 | - (too few runs)"));

  const benchmark::BenchDevice cpu{"cpu", "Other"};
  const Input team = report("team", 2, cpu, {"gray", "n = 6", Team::all}, 8);
  CHECK(contains(bench_comparison(team, mine), "8x"));
  // Version 1 had only the plain order.
  Input old = report("old", 1, cpu, {"gray", "n = 6", Team::all}, 20);
  replace_all(old.bytes, "\"key\"", "\"unknown\"");
  check_refused({R"(team has "gray, n = 6")", R"(old has "gray, plain, n = 6")"},
                [&] { bench_comparison(old, team); });
  const std::string text =
      bench_comparison(old, report("new", 2, cpu, {"gray", "plain, n = 6", Team::all}, 10));
  CHECK(contains(text, "2x"));
  CHECK(contains(text, "workloads differ: 2 against 1"));
}

TEST_CASE("a headline says what is known against it", "[report]") {
  const auto report = [](const std::vector<double>& seconds, double other_load) {
    benchmark::Report made;
    made.devices = {{"gpu 0", "GPU 0 (<Green>), sm_80", false, "", "GPU 0 (<Green>)"}};
    CHECK(made.devices[0].model() == "<Green>");
    made.scores = {{.key = {"gray", "n = 6"},
                    .device = "gpu 0",
                    .matrices = 0x1p36,
                    .seconds = seconds,
                    .other_load = other_load}};
    return Input{"gpu", report_json(made)};
  };
  const Input steady = report({1.98, 2, 2.02}, 0.01);
  const Input noisy = report({1, 2, 3}, 0.5);
  CHECK(contains(bench_summary(steady),
                 "GPU 0 (<Green>)\n  gray    3.44e+10 matrices/s, spread 2%, a(6) in 2.00 s\n"));
  CHECK(contains(steady.bytes, R"("caveat": null)"));
  for (const std::string& text : {noisy.bytes, bench_summary(noisy),
                                  bench_headlines({steady, noisy}), bench_headlines_csv({noisy})}) {
    CHECK(contains(text, "the spread is large, and other work took 50% of the cores"));
  }
  for (const char* part :
       {">&#60;Green&#62;<", "34.4 G/s, 100% [1]", "[1] Caveat: the spread is large"}) {
    CHECK(contains(bench_headlines_chart({steady, noisy}), part));
  }
}

TEST_CASE("rows pair by their keys, whatever they are called", "[report]") {
  Input renamed = report_with({4});
  replace_all(renamed.bytes, R"("name": "tuned")", R"("name": "polished")");
  REQUIRE(contains(renamed.bytes, "polished"));
  CHECK(contains(bench_comparison(renamed, report_with({1})), "4x  * faster"));
}

TEST_CASE("a workload is repeated until its times agree, or the time is up", "[report]") {
  const auto samples = [](double time_limit, double swing) {
    BenchRequest request;
    request.time_limit = time_limit;
    const Observer observer;
    benchmark::BenchRun run("cpu", request, observer);
    run.measure({{"any"}},
                [&](int i) { return benchmark::Sample{i == 0 ? 9 : 1 + i % 2 * swing}; });
    return run.scores[0].seconds;
  };
  CHECK(samples(0, 0) == std::vector{9.0});
  CHECK(samples(600, 0.5).size() == 200);
  CHECK(samples(600, 0.5).front() == 1.5);
}

TEST_CASE("a wrong answer has no score", "[report]") {
  const BenchRequest request;
  const Observer observer;
  benchmark::BenchRun run("cpu", request, observer);
  run.measure({{"spoilt"}}, [](int i) { return benchmark::Sample{1, 1, i != 2}; });
  benchmark::Report report;
  report.devices = {{"cpu", "", false}};
  report.scores = run.scores;
  const Input json{"report.json", report_json(report)};
  CHECK(bench_wrong_answers(json) == std::vector<std::string>{"cpu, spoilt"});
  CHECK(contains(bench_tables(json), "no score: wrong answer"));
  CHECK_FALSE(contains(json.bytes, "seconds"));
}

TEST_CASE("the benchmark's check by orbits gives the plain counts", "[report]") {
  const kernels::UnitBits unit = kernels::slices_unit({4, 2}, 37, 100);
  CHECK(benchmark::same_counts(tally_plainly(unit, square_every_matrix(unit)),
                               benchmark::counts_by_orbits({unit})));
}

TEST_CASE("benchmark reports of format 1 still compare", "[report]") {
  const Input stored = data_file("format-1/bench.json");
  CHECK(contains(bench_comparison(stored, stored), "1x  within the noise"));
}

}  // namespace matsq::test
