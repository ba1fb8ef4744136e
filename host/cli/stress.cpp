#include "options.hpp"
#include "terminal.hpp"

namespace matsq::cli {
namespace {

struct StressOptions {
  StressRequest request;
  std::vector<std::string> stored_runs;
  std::vector<std::string> labels;
  std::string plot;
  bool json = false;
};

std::string summary_text(const StressReport& report) {
  std::string text = fmt::format("{} {}:\n", report.interrupted ? "Interrupted after" : "After",
                                 format_duration(report.seconds));
  for (const StressedDevice& device : report.devices) {
    text +=
        fmt::format("{}\n  {} passes, {} errors\n", device.device, device.passes, device.errors);
    if (!device.failure.empty()) text += fmt::format("  FAILED: {}\n", device.failure);
    if (device.rates.empty()) continue;
    text +=
        fmt::format("  each pass: {}\n  matrices/s: lowest {:.2e}, median {:.2e}, highest {:.2e}\n",
                    device.work, device.rate_at(0), device.rate_at(0.5), device.rate_at(1));
  }
  return wrapped(text);
}

/// A line for each device that still works. The summary has the devices' full names.
std::vector<std::string> interval_lines(const StressReport& report) {
  std::vector<std::string> lines;
  for (const StressedDevice& device : report.devices) {
    if (!device.failure.empty() || device.rates.empty()) continue;
    // The name of a device that has a driver starts with its number, as in "GPU 0 (NVIDIA T4)".
    const std::string short_name =
        device.driver.empty() ? "CPU" : device.device.substr(0, device.device.find(" ("));
    lines.push_back(fmt::format(
        "{:>9}  {:.2e} matrices/s  {} passes, {} errors  {}", format_duration(report.seconds),
        device.rates.back().matrices_per_second, device.passes, device.errors, short_name));
  }
  return lines;
}

int status_of_runs(const std::vector<StressReport>& reports) {
  int status = exit_done;
  for (const StressReport& report : reports) {
    for (const StressedDevice& device : report.devices) {
      if (device.errors > 0) return exit_mismatch;
      if (!device.failure.empty()) status = exit_machine;
    }
  }
  return status;
}

int show_stored_runs(const StressOptions& options) {
  const std::optional<OutputFile> plot =
      claim_plot(options.plot, options.json, options.stored_runs);
  std::vector<StressReport> reports;
  reports.reserve(options.stored_runs.size());
  for (std::size_t i = 0; i < options.stored_runs.size(); ++i) {
    reports.push_back(parse_stress_report(read_input(options.stored_runs[i])));
    if (!options.labels[i].empty()) reports.back().label = options.labels[i];
  }
  for (const StressReport& report : reports) {
    print_result(report.name + "\n" + summary_text(report));
  }
  if (plot) plot->write(stress_runs_chart(reports));
  return status_of_runs(reports);
}

int run_stress(const StressOptions& options) {
  const std::optional<OutputFile> plot = claim_plot(options.plot, options.json);
  const auto show_interval = [&](const StressReport& report) {
    for (const std::string& line : interval_lines(report)) {
      if (options.json) {
        print_message(line);
      } else {
        print_result(line + "\n");
      }
    }
  };
  // The lines of the intervals show the progress here.
  Observer observer = terminal_observer();
  observer.on_progress = {};
  const StressReport report = stress(options.request, observer, show_interval);
  print_result(options.json ? to_json(report) + "\n" : "\n" + summary_text(report));
  if (plot) plot->write(stress_chart(report));
  const int status = status_of_runs({report});
  return status == exit_done && report.interrupted ? interrupted_status() : status;
}

}  // namespace

Action define_stress(CLI::App& command) {
  const auto options = std::make_shared<StressOptions>();
  command.description("Keep the devices busy, check every answer, and print their rates");
  add_duration(command, "--for", options->request.seconds, "How long, such as 1h30m. Default: 60s");
  add_backend_option(command, options->request.backend,
                     "Default: a GPU if one works, otherwise the CPU");
  add_device_options(command, options->request.devices, options->request.threads);
  CLI::Option* json = command.add_flag("--json", options->json,
                                       "Print the summary and the series of rates as JSON");
  command
      .add_option("--show", options->stored_runs,
                  "Read runs that --json has saved, instead of running")
      ->type_name("RUN.json")
      ->excludes(json);
  add_label_option(command, options->labels);
  add_plot_option(command, options->plot, "Also draw the rates over time");
  command.footer(R"(A wrong pass gives exit status 1. Ctrl-C gives the summary so far.

Examples:
  matsq stress --for 10m --json > before.json
  matsq stress --show before.json after.json --plot rates.svg)");
  return [options, &command] {
    options->labels = label_for_each(options->labels, options->stored_runs);
    options->request.label = options->labels[0];
    if (options->stored_runs.empty()) return run_stress(*options);
    note_each_given(command, {"--for", "--backend", "--devices", "--threads"}, "with --show");
    return show_stored_runs(*options);
  };
}

}  // namespace matsq::cli
