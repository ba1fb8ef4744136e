#include "options.hpp"
#include "terminal.hpp"

namespace matsq::cli {
namespace {

struct StressOptions {
  StressRequest request;
  std::string plot;
  bool json = false;
};

std::string counts_text(const StressedDevice& device) {
  return fmt::format("{} passes, {} errors", device.passes, device.errors);
}

std::string summary_text(const StressReport& report) {
  std::string text = fmt::format("\n{} {}:\n", report.interrupted ? "Interrupted after" : "After",
                                 format_duration(report.seconds));
  for (const StressedDevice& device : report.devices) {
    text += fmt::format("{}: {}{}\n", device.device, counts_text(device),
                        device.failure.empty() ? "" : "; FAILED: " + device.failure);
    if (device.rates.empty()) continue;
    text +=
        fmt::format("  each pass: {}\n  matrices/s: lowest {:.2e}, median {:.2e}, highest {:.2e}\n",
                    device.work, device.rate_at(0), device.rate_at(0.5), device.rate_at(1));
  }
  return text;
}

int run_stress(const StressOptions& options) {
  const auto show_interval = [&](const StressReport& report) {
    for (const StressedDevice& device : report.devices) {
      if (!device.failure.empty() || device.rates.empty()) continue;
      const std::string line =
          fmt::format("{:>9}  {:.2e} matrices/s  {}  {}", format_duration(report.seconds),
                      device.rates.back().matrices_per_second, counts_text(device), device.device);
      options.json ? print_message(line) : print_result(line + "\n");
    }
  };
  const StressReport report = stress(options.request, terminal_observer(), show_interval);
  print_result(options.json ? to_json(report) + "\n" : summary_text(report));
  if (!options.plot.empty()) write_file(options.plot, stress_chart(report));
  const auto has_failed = [](const StressedDevice& device) { return !device.failure.empty(); };
  if (std::ranges::any_of(report.devices, &StressedDevice::errors)) return exit_mismatch;
  if (std::ranges::any_of(report.devices, has_failed)) return exit_machine;
  return report.interrupted ? interrupted_status() : exit_done;
}

}  // namespace

Action define_stress(CLI::App& command) {
  const auto options = std::make_shared<StressOptions>();
  command.description("Load devices with work whose answer is checked, and watch their rate");
  add_duration(command, "--for", options->request.seconds, "How long, such as 1h30m. Default: 60s");
  add_backend_option(command, options->request.backend,
                     "Default: a GPU if one works, otherwise the CPU");
  add_device_options(command, options->request.devices, options->request.threads);
  command.add_flag("--json", options->json, "Print the summary and the series of rates as JSON");
  add_plot_option(command, options->plot, "Also draw the rates over time");
  command.footer(R"(A wrong pass gives exit status 1. Ctrl-C gives the summary so far.

Example:
  matsq stress --for 10m --plot rates.svg)");
  return [options] { return run_stress(*options); };
}

}  // namespace matsq::cli
