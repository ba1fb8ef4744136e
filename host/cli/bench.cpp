#include <fmt/ranges.h>

#include "options.hpp"
#include "terminal.hpp"

namespace matsq::cli {
namespace {

struct BenchOptions {
  BenchRequest request;
  std::vector<std::string> stored_reports;
  std::vector<std::string> labels;
  std::string old_report;
  std::string plot;
  bool json = false;
  bool csv = false;

  bool shows_headlines() const {
    return request.headlines_only || csv || stored_reports.size() > 1;
  }
};

/// Names each of --devices and --only that none of the reports has.
void note_missing_choices(const std::vector<BenchReport>& reports, const BenchFilter& chosen) {
  const auto note_if_missing = [&](const BenchFilter& one, const std::string& choice) {
    const auto has_it = [&](const BenchReport& report) { return report.filtered(one).has_value(); };
    if (std::ranges::none_of(reports, has_it)) print_message("no report has rows for " + choice);
  };
  for (const int device : chosen.devices) {
    note_if_missing({{}, chosen.backend, {device}}, fmt::format("--devices {}", device));
  }
  for (const std::string& suite : chosen.suites) {
    note_if_missing({{suite}, chosen.backend, {}}, "--only " + suite);
  }
}

/// What --only, --backend and --devices leave of the stored reports.
std::vector<BenchReport> stored_reports(const BenchOptions& options) {
  const BenchRequest& request = options.request;
  const BenchFilter filter{request.suites, request.backend, request.devices};
  const bool filters =
      !filter.suites.empty() || filter.backend != Backend::automatic || !filter.devices.empty();
  std::vector<BenchReport> reports;
  std::vector<std::string> emptied;
  for (std::size_t i = 0; i < options.stored_reports.size(); ++i) {
    BenchReport whole(read_input(options.stored_reports[i]));
    if (!options.labels[i].empty()) whole = whole.labelled(options.labels[i]);
    const std::optional<BenchReport> kept = filters ? whole.filtered(filter) : whole;
    if (kept) {
      reports.push_back(*kept);
    } else {
      emptied.push_back(whole.name());
    }
  }
  const std::string lack =
      fmt::format("{} {} no rows of what --only, --backend and --devices choose",
                  fmt::join(emptied, ", "), emptied.size() == 1 ? "has" : "have");
  if (reports.empty()) throw Error(Failure::bad_input, lack);
  if (!emptied.empty()) print_message(lack);
  note_missing_choices(reports, filter);
  for (const BenchReport& report : reports) {
    if (reports.size() == 1 || report.has_headline()) continue;
    print_message(report.name() + " is left out, since it has no score of gray or sliced at n = 6");
  }
  return reports;
}

std::optional<BenchReport> report_to_compare(const BenchOptions& options) {
  if (options.old_report.empty()) return std::nullopt;
  if (options.stored_reports.size() > 1) {
    throw Error(Failure::bad_input, "--compare takes one report beside it: give --show just one");
  }
  // It may be of quite other devices, which are then all kept.
  const BenchReport whole(read_input(options.old_report));
  return whole.filtered({{}, options.request.backend, options.request.devices}).value_or(whole);
}

std::string main_text(const BenchOptions& options, const std::vector<BenchReport>& reports) {
  const BenchReport& first = reports[0];
  const bool is_measured = options.stored_reports.empty();
  if (options.json) return first.json() + "\n";
  if (options.csv) return headlines_csv(reports);
  // The tables of a run without a headline say why it has none.
  if (!options.shows_headlines() || (is_measured && !first.has_headline())) return first.tables();
  return is_measured ? wrapped(first.headlines()) : headlines_text(reports);
}

/// What follows the main text stays out of a file of JSON or CSV.
void print_addition(const BenchOptions& options, const std::string& text) {
  if (options.json || options.csv) {
    std::cerr << text;
  } else {
    print_result("\n" + text);
  }
}

/// A device's failure in a stored report is only mentioned, since this run has not failed.
int judge_reports(const std::vector<BenchReport>& reports, bool is_measured) {
  const bool has_failed = has_hung_device() || (is_measured && !reports[0].failures().empty());
  int status = has_failed ? exit_machine : exit_done;
  for (const BenchReport& report : reports) {
    for (const std::string& failure : report.failures()) print_message(failure);
    const std::vector<std::string> wrong = report.wrong_answers();
    if (wrong.empty()) continue;
    print_message(fmt::format("wrong answers from {}", fmt::join(wrong, "; ")));
    status = exit_mismatch;
  }
  return status;
}

void check_csv_has_rows(const BenchOptions& options) {
  const std::vector<std::string>& suites = options.request.suites;
  const auto has_headline = [](const std::string& suite) {
    return suite == "gray" || suite == "sliced";
  };
  if (!options.csv || suites.empty() || std::ranges::any_of(suites, has_headline)) return;
  throw Error(
      Failure::bad_input,
      "--csv prints the rates of gray and sliced: add one of them to --only, or use --json");
}

int run_bench(BenchOptions options) {
  check_csv_has_rows(options);
  options.labels = label_for_each(options.labels, options.stored_reports);
  std::vector<std::string> inputs = options.stored_reports;
  inputs.push_back(options.old_report);
  const std::optional<OutputFile> plot =
      claim_plot(options.plot, options.json || options.csv, inputs);
  const std::optional<BenchReport> old_report = report_to_compare(options);
  options.request.arguments = command_line();
  options.request.label = options.labels[0];
  const bool is_measured = options.stored_reports.empty();
  const std::vector<BenchReport> reports =
      is_measured ? std::vector{run_benchmark(options.request, terminal_observer())}
                  : stored_reports(options);
  const BenchReport& report = reports[0];

  // What was measured is printed even if it does not compare.
  if (is_measured && options.csv && !report.has_headline()) {
    print_addition(options, report.tables());
    print_message("there is no CSV, since this run has no score of gray or sliced at n = 6");
  } else if (is_measured) {
    print_result(main_text(options, reports));
  }
  const std::string comparison = old_report ? comparison_text(*old_report, report) : "";
  if (!is_measured) print_result(main_text(options, reports));
  if (old_report) print_addition(options, comparison);
  const bool is_summed_up = options.shows_headlines() && !options.json;
  if (!is_summed_up && report.has_headline()) print_addition(options, report.summary());

  if (!plot) return judge_reports(reports, is_measured);
  if (old_report) {
    plot->write(comparison_chart(*old_report, report));
  } else {
    plot->write(options.shows_headlines() ? headlines_chart(reports) : report.chart());
  }
  return judge_reports(reports, is_measured);
}

}  // namespace

Action define_bench(CLI::App& command) {
  const auto options = std::make_shared<BenchOptions>();
  command.description("Measure this machine's CPU and GPUs, in a few minutes");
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
      command.add_flag("--full", options->request.full, "Add the workloads that take minutes");
  command
      .add_flag("--score", options->request.headlines_only,
                "Measure only gray and sliced at n = 6, which takes seconds")
      ->excludes(full);
  CLI::Option* json = command.add_flag("--json", options->json, "Print the report as JSON");
  command
      .add_option("--compare", options->old_report,
                  "Show the ratios to another report, of any device")
      ->type_name("OLD.json");
  command.add_option("--show", options->stored_reports, "Read saved reports instead of measuring")
      ->type_name("REPORT.json")
      ->excludes(json);
  add_label_option(command, options->labels);
  command.add_flag("--csv", options->csv, "Print the rates of gray and sliced at n = 6 as CSV")
      ->excludes(json);
  add_plot_option(command, options->plot, "Also draw the rates, of both reports with --compare");
  command.footer(R"(Examples:
  matsq bench --score
  matsq bench --show one.json two.json three.json --plot gpus.svg
  matsq bench --json --label "300 W limit" > before.json
  matsq bench --only sliced --compare before.json
  matsq bench --show mine.json --compare yours.json --plot both.svg)");
  return [options, &command] {
    if (!options->stored_reports.empty()) {
      note_each_given(command, {"--threads", "--time-limit", "--memory", "--full"}, "with --show");
    }
    return run_bench(*options);
  };
}

}  // namespace matsq::cli
