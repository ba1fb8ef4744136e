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

/// The options as they were given.
std::vector<std::string> arguments_of(const CLI::App& command) {
  std::vector<std::string> arguments{command.get_name()};
  for (const CLI::Option* option : command.get_options()) {
    if (option->count() == 0) continue;
    arguments.push_back(option->get_name());
    if (option->get_expected_min() == 0) continue;
    arguments.push_back(fmt::format("{}", fmt::join(option->results(), ",")));
  }
  return arguments;
}

int run_bench(BenchOptions options, const CLI::App& command) {
  std::optional<Input> old_report;
  if (!options.old_report.empty()) {
    old_report = read_input(options.old_report);
    bench_comparison(*old_report, *old_report);  // refuses a bad file before the long part
  }
  options.request.arguments = arguments_of(command);
  const Input report = options.stored_report.empty()
                           ? Input{"this run", bench(options.request, terminal_observer()) + "\n"}
                           : read_input(options.stored_report);

  print_result(options.json ? report.bytes : bench_tables(report));
  if (old_report) {
    const std::string comparison = bench_comparison(*old_report, report);
    if (options.json) {
      std::cerr << comparison;
    } else {
      print_result("\n" + comparison);
    }
  }
  if (!options.plot.empty()) write_file(options.plot, bench_chart(report));
  const std::vector<std::string> wrong = bench_wrong_answers(report);
  if (wrong.empty()) return exit_done;
  print_message(fmt::format("wrong answers from {}", fmt::join(wrong, "; ")));
  return exit_mismatch;
}

}  // namespace

Action define_bench(CLI::App& command) {
  const auto options = std::make_shared<BenchOptions>();
  command.description("Measure this machine's CPU and GPUs, in about half a minute");
  command
      .add_option("--only", options->request.suites,
                  "Some of sliced,gray,orbits,direct,formula,sqrt")
      ->delimiter(',')
      ->type_name("SUITES");
  add_backend_option(command, options->request.backend, "Default: the CPU and every GPU");
  command.add_flag("--full", options->request.full, "Add the baselines that take minutes");
  CLI::Option* json = command.add_flag("--json", options->json, "Print the report as JSON");
  command.add_option("--compare", options->old_report, "Show the ratios to an earlier report")
      ->type_name("OLD.json");
  command.add_option("--show", options->stored_report, "Take a stored report instead of measuring")
      ->type_name("REPORT.json")
      ->excludes(json);
  command.add_option("--plot", options->plot, "Also draw the rates")->type_name("FILE.svg");
  command.footer(R"(Examples:
  matsq bench --json > before.json
  matsq bench --only sliced --compare before.json)");
  return [options, &command] { return run_bench(*options, command); };
}

}  // namespace matsq::cli
