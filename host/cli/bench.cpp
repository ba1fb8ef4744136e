#include <fmt/ranges.h>

#include "options.hpp"
#include "terminal.hpp"

namespace matsq::cli {
namespace {

struct BenchOptions {
  BenchRequest request;
  std::string stored_report;
  std::string old_report;
  std::string plot;
  bool json = false;
};

int run_bench(BenchOptions options) {
  std::optional<Input> old_report;
  if (!options.old_report.empty()) {
    old_report = read_input(options.old_report);
    bench_comparison(*old_report, *old_report);  // refuses a bad file before the long part
  }
  options.request.arguments = command_line();
  const bool is_stored = !options.stored_report.empty();
  const std::vector<std::string>& suites = options.request.suites;
  Input report = is_stored ? read_input(options.stored_report)
                           : Input{"this run", bench(options.request, terminal_observer()) + "\n"};
  if (is_stored && !suites.empty()) report = bench_filtered(report, suites);

  print_result(options.json ? report.bytes : bench_tables(report));
  for (const std::string& part :
       {old_report ? bench_comparison(*old_report, report) : "", bench_summary(report)}) {
    if (part.empty()) continue;
    if (options.json) {
      std::cerr << part;
    } else {
      print_result("\n" + part);
    }
  }
  if (!options.plot.empty()) {
    write_file(options.plot, old_report ? bench_chart(*old_report, report) : bench_chart(report));
  }
  const std::vector<std::string> wrong = bench_wrong_answers(report);
  if (wrong.empty()) return exit_done;
  print_message(fmt::format("wrong answers from {}", fmt::join(wrong, "; ")));
  return exit_mismatch;
}

}  // namespace

Action define_bench(CLI::App& command) {
  const auto options = std::make_shared<BenchOptions>();
  command.description("Measure this machine's CPU and GPUs, in about a minute");
  command
      .add_option("--only", options->request.suites,
                  fmt::format("Some of {}", fmt::join(bench_suites(), ",")))
      ->delimiter(',')
      ->type_name("SUITES");
  add_backend_option(command, options->request.backend, "Default: the CPU and every GPU");
  add_device_options(command, options->request.devices, options->request.threads);
  add_duration(command, "--time-limit", options->request.time_limit,
               "Repeat a workload whose times vary for this long. Default: 2s");
  command.add_flag("--full", options->request.full, "Add the baselines that take minutes");
  CLI::Option* json = command.add_flag("--json", options->json, "Print the report as JSON");
  command
      .add_option("--compare", options->old_report,
                  "Show the ratios to another report, of any device")
      ->type_name("OLD.json");
  command.add_option("--show", options->stored_report, "Take a stored report instead of measuring")
      ->type_name("REPORT.json")
      ->excludes(json);
  add_plot_option(command, options->plot, "Also draw the rates, of both reports with --compare");
  command.footer(R"(Examples:
  matsq bench --json > before.json
  matsq bench --only sliced --compare before.json
  matsq bench --show mine.json --compare yours.json --plot both.svg)");
  return [options] { return run_bench(*options); };
}

}  // namespace matsq::cli
