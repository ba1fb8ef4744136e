#include <fmt/ranges.h>

#include "options.hpp"
#include "terminal.hpp"

namespace matsq::cli {
namespace {

struct BenchOptions {
  BenchRequest request;
  std::vector<std::string> stored_reports;
  std::string old_report;
  std::string plot;
  bool json = false;
  bool csv = false;

  bool shows_headlines() const {
    return request.headlines_only || csv || stored_reports.size() > 1;
  }
};

std::vector<Input> reports_for(const BenchOptions& options) {
  if (options.stored_reports.empty())
    return {{"this run", bench(options.request, terminal_observer()) + "\n"}};
  const std::vector<std::string>& suites = options.request.suites;
  std::vector<Input> reports;
  for (const std::string& path : options.stored_reports) {
    const Input report = read_input(path);
    reports.push_back(suites.empty() ? report : bench_filtered(report, suites));
  }
  return reports;
}

std::string main_text(const BenchOptions& options, const std::vector<Input>& reports) {
  if (options.json) return reports[0].bytes;
  // The tables of a run without a headline say why it has none.
  const bool has_failed = options.stored_reports.empty() && bench_summary(reports[0]).empty();
  if (!options.shows_headlines() || has_failed) return bench_tables(reports[0]);
  if (options.csv) return bench_headlines_csv(reports);
  return options.stored_reports.empty() ? bench_summary(reports[0]) : bench_headlines(reports);
}

int run_bench(BenchOptions options) {
  std::vector<std::string> inputs = options.stored_reports;
  inputs.push_back(options.old_report);
  try_output(options.plot, inputs);
  std::optional<Input> old_report;
  if (!options.old_report.empty()) {
    if (options.stored_reports.size() > 1)
      throw Error(Failure::bad_input, "--compare takes one report beside it: give --show just one");
    old_report = read_input(options.old_report);
    bench_tables(*old_report);  // refuses a bad file before the long part
  }
  options.request.arguments = command_line();
  const std::vector<Input> reports = reports_for(options);
  const Input& report = reports[0];
  // What was measured is printed even if it does not compare.
  if (old_report && !options.stored_reports.empty()) bench_comparison(*old_report, report);

  print_result(main_text(options, reports));
  const bool is_summed_up = options.shows_headlines() && !options.json;
  for (const std::string& part : {old_report ? bench_comparison(*old_report, report) : "",
                                  is_summed_up ? "" : bench_summary(report)}) {
    if (part.empty()) continue;
    if (options.json || options.csv) {
      std::cerr << part;
    } else {
      print_result("\n" + part);
    }
  }
  if (!options.plot.empty()) {
    write_file(options.plot, old_report                  ? bench_chart(*old_report, report)
                             : options.shows_headlines() ? bench_headlines_chart(reports)
                                                         : bench_chart(report));
  }
  int status = has_hung_device() ? exit_machine : exit_done;
  for (const Input& each : reports) {
    for (const std::string& failure : bench_failures(each)) print_message(failure);
    const std::vector<std::string> wrong = bench_wrong_answers(each);
    if (wrong.empty()) continue;
    print_message(fmt::format("wrong answers from {}", fmt::join(wrong, "; ")));
    status = exit_mismatch;
  }
  return status;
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
  add_memory_option(command, options->request.memory_bytes);
  CLI::Option* full =
      command.add_flag("--full", options->request.full, "Add the baselines that take minutes");
  command
      .add_flag("--score", options->request.headlines_only,
                "Just the headlines, in seconds and little memory")
      ->excludes(full);
  CLI::Option* json = command.add_flag("--json", options->json, "Print the report as JSON");
  command
      .add_option("--compare", options->old_report,
                  "Show the ratios to another report, of any device")
      ->type_name("OLD.json");
  command
      .add_option("--show", options->stored_reports,
                  "Take stored reports instead of measuring; of several, the headlines")
      ->type_name("REPORT.json")
      ->excludes(json);
  command.add_flag("--csv", options->csv, "Print the headlines as CSV")->excludes(json);
  add_plot_option(command, options->plot, "Also draw the rates, of both reports with --compare");
  command.footer(R"(Examples:
  matsq bench --score
  matsq bench --show one.json two.json three.json --plot cards.svg
  matsq bench --json > before.json
  matsq bench --only sliced --compare before.json
  matsq bench --show mine.json --compare yours.json --plot both.svg)");
  return [options] { return run_bench(*options); };
}

}  // namespace matsq::cli
