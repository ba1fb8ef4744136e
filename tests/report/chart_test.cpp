#include <fmt/format.h>

#include "harness/test.hpp"
#include "report/benchmark/report.hpp"
#include "report/charts/axis.hpp"
#include "report/charts/svg.hpp"
#include "report/origin.hpp"

namespace matsq::test {
namespace {

/// A machine with a CPU and identical GPUs, of invented rates.
BenchReport machine_with(const std::string& file, const std::string& model, double rate,
                         int gpus = 1) {
  benchmark::Report report;
  const auto add_scores = [&](const std::string& device, double device_rate) {
    const double seconds = 0x1p36 / device_rate;
    for (const char* method : benchmark::headline_methods) {
      report.scores.push_back({.key = {method, "n = 6"},
                               .device = device,
                               .matrices = 0x1p36,
                               .seconds = {0.99 * seconds, seconds, 1.01 * seconds}});
    }
  };
  report.devices.push_back({"cpu", "Host (8 threads)", false, "", "Host (8 threads)"});
  add_scores("cpu", 1e10);
  for (int i = 0; i < gpus; ++i) {
    const std::string number = std::to_string(i);
    const std::string name = fmt::format("GPU {} ({})", i, model);
    report.devices.push_back(
        {"gpu " + number, name + ", sm_89", false, "CUDA 13.0", name, "0000:c" + number + ":00.0"});
    add_scores("gpu " + number, rate);
  }
  return BenchReport({file, report_json(report)});
}

/// The width of the first bar with that attribute.
double width_of_bar(const std::string& svg, const std::string& attribute) {
  return std::stod(svg.substr(svg.rfind(" width=\"", svg.find(attribute)) + 8));
}

}  // namespace

TEST_CASE("the chart of headlines has a sorted panel for each method, and only the GPUs",
          "[report]") {
  const std::vector<BenchReport> reports{machine_with("a.json", "Slow", 7e11),
                                         machine_with("b.json", "Fast", 1.4e12)};
  const std::string svg = headlines_chart(reports);
  std::size_t place = 0;
  for (const char* part : {"Method gray", ">Fast<", "1.40 T/s, 100%", ">Slow<", "700 G/s, 50%",
                           "Method sliced", ">Fast<", ">Slow<"}) {
    CAPTURE(part);
    place = svg.find(part, place);
    REQUIRE(place != std::string::npos);
  }
  for (const char* part : {"Host", ".json", "e+"}) CHECK_FALSE(contains(svg, part));
  CHECK(contains(svg, Svg::colour_of("gray")));
  CHECK(contains(svg, Svg::colour_of("sliced")));
  CHECK(contains(headlines_chart({reports[0].filtered({.backend = Backend::cpu}).value()}),
                 ">Host<"));
}

TEST_CASE("identical GPUs are told apart by their file, or by their place", "[report]") {
  const std::string svg = headlines_chart({machine_with("air.json", "Twin", 1e12),
                                           machine_with("water.json", "Twin", 1e12),
                                           machine_with("rack.json", "Many", 1e12, 2)});
  for (const char* part : {">Twin (air.json)<", ">Twin (water.json)<", ">Many, 0000:c1:00.0<"}) {
    CHECK(contains(svg, part));
  }
}

TEST_CASE("a label is stored in its report, and stands in place of the file's name", "[report]") {
  const BenchReport capped = machine_with("a.json", "Twin", 1e12).labelled("<300 W> limit");
  const BenchReport stored({"capped.json", capped.json()});
  const std::string svg = headlines_chart({stored, machine_with("b.json", "Twin", 2e12)});
  CHECK(contains(svg, ">Twin (&#60;300 W&#62; limit)<"));
  CHECK(contains(svg, ">Twin (b.json)<"));
  for (const std::string& chart :
       {headlines_chart({stored}), stored.chart(), comparison_chart(stored, stored)}) {
    CHECK(contains(chart, "300 W"));
    CHECK_FALSE(contains(chart, "capped.json"));
  }
}

TEST_CASE("every chart's footer has the versions, the drivers and the dates", "[report]") {
  const auto measured = [](const char* version, const char* date) {
    benchmark::Report report = machine_with("r", "Model", 1e12).contents();
    report.version = version;
    report.date = date;
    return BenchReport(date, report);
  };
  const BenchReport first = measured("1.4.0", "2026-01-30");
  const BenchReport second = measured("1.5.0", "2026-02-02");
  const std::string both = "matsq 1.4.0, 1.5.0. Driver: CUDA 13.0. Dates: 2026-01-30, 2026-02-02.";
  CHECK(contains(headlines_chart({first, second}), both));
  CHECK(contains(comparison_chart(first, second), both));
  const std::string one = "matsq 1.4.0. Driver: CUDA 13.0. Date: 2026-01-30.";
  CHECK(contains(first.chart(), one));

  StressReport run{.seconds = 1, .devices = {{}}, .version = "1.4.0", .date = "2026-01-30"};
  run.devices[0].driver = "CUDA 13.0";
  CHECK(contains(stress_chart(run), one));
}

TEST_CASE("the file of a self-test is read as one report, with the last scores of each GPU",
          "[report]") {
  const auto step = [](double rate, int device) {
    const BenchReport whole = machine_with("r", "Model", rate, 2);
    return Json{{"arguments", {"bench"}},
                {"result", Json::parse(whole.filtered({.devices = {device}})->json())}};
  };
  const Json crashed{{"arguments", {"bench"}}, {"result", nullptr}};
  const Json file =
      json_head(1, {{"environment", Json::object()},
                    {"steps", {step(1e12, 0), step(2e12, 1), crashed, step(3e12, 0)}}});
  const std::string text = BenchReport({"selftest.json", json_text(file)}).headlines();
  CHECK(contains(text, "GPU 0 (Model)\n  gray    3.00e+12"));
  CHECK(contains(text, "GPU 1 (Model)\n  gray    2.00e+12"));
  CHECK_FALSE(contains(text, "1.00e+12"));
}

TEST_CASE("a filter keeps the chosen devices, and the CSV ends with their driver", "[report]") {
  const BenchReport rack = machine_with("rack.json", "Model", 1e12, 3);
  const std::string csv = headlines_csv({rack.filtered({.devices = {2}}).value()});
  CHECK(contains(csv, ",caveat,backend,driver\n"));
  CHECK(contains(csv, ",cuda,\"CUDA 13.0\"\n"));
  CHECK(contains(csv, "GPU 2"));
  CHECK(std::ranges::count(csv, '\n') == 3);
  CHECK_FALSE(rack.filtered({.backend = Backend::opencl}));
}

TEST_CASE("a comparison draws a lead of 1.5 as that", "[report]") {
  const auto gpu = [](double rate) {
    return machine_with("r", "Model", rate).filtered({.backend = Backend::cuda}).value();
  };
  const std::string svg = comparison_chart(gpu(1e12), gpu(1.5e12));
  const std::string colour = Svg::colour_of("gray");
  const double ratio =
      width_of_bar(svg, "fill=\"" + colour) / width_of_bar(svg, "stroke=\"" + colour);
  CHECK(std::abs(ratio - 1.5) < 0.01);
}

TEST_CASE("ticks are round, and a name cannot spoil the SVG", "[report]") {
  CHECK(Axis::linear(1.43e12, 4).ticks() == std::vector<double>{0, 5e11, 1e12, 1.5e12});
  CHECK(rate_with_prefix(999.7e9) == "1.00 T/s");
  const std::string svg = headlines_chart({machine_with("r", "A\uFFFF\uFFFEZ", 1e12)});
  CHECK(contains(svg, ">A\uFFFD\uFFFDZ<"));
}

TEST_CASE("reports of release 1.3 still open", "[report]") {
  const BenchReport stored(data_file("format-1/bench-workloads-3.json"));
  CHECK(stored.has_headline());
  CHECK(contains(comparison_text(stored, stored), "1x  within the noise"));
  CHECK(parse_stress_report(data_file("format-1/stress.json")).devices.at(0).rates.size() == 2);
}

}  // namespace matsq::test
