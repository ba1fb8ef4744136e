#include <csignal>
#include <filesystem>

#include "options.hpp"
#include "terminal.hpp"

namespace matsq::cli {
namespace {

void print_step(const SelftestStep& step) {
  const std::string time = step.status ? format_duration(step.seconds) : "";
  print_result(fmt::format("{:11} {:>9}  {}\n", name_of(step.outcome), time, step.name));
}

std::string last_line_of(std::string text) {
  text.erase(text.find_last_not_of('\n') + 1);
  return text.substr(text.rfind('\n') + 1);
}

int run_selftest(SelftestRequest request) {
  request.program = std::filesystem::read_symlink("/proc/self/exe");
  // If our parent ignores this signal, so do we, and the system would discard the steps' statuses.
  static_cast<void>(std::signal(SIGCHLD, SIG_DFL));
  const SelftestReport report = selftest(request, terminal_observer(), print_step);

  std::string verdict = "Every step passed.";
  int status = exit_done;
  if (const SelftestStep* failure = report.first_failure()) {
    verdict = fmt::format("The first step to fail was \"{}\", with status {}.\n{}", failure->name,
                          failure->status.value(), last_line_of(failure->messages));
    status = failure->status.value();
  } else if (!report.passed()) {
    verdict = "The self-test was interrupted.";
    status = interrupted_status();
  }
  print_result(wrapped(fmt::format("\n{}\nThe report is in {}. Please attach it to an issue.\n",
                                   verdict, request.output)));
  return status;
}

}  // namespace

Action define_selftest(CLI::App& command) {
  const auto request = std::make_shared<SelftestRequest>();
  command.description("Test every GPU, and write one file that shows what happened");
  add_backend_option(command, request->backend, "Default: every GPU, or the CPU if there is none");
  add_devices_option(command, request->devices);
  CLI::Option* quick = command.add_flag_callback(
      "--quick", [request] { request->depth = SelftestDepth::quick; },
      "Only verify to n = 5, in seconds");
  command
      .add_flag_callback(
          "--full", [request] { request->depth = SelftestDepth::full; },
          "Add the whole benchmark, and every matrix of n = 7")
      ->excludes(quick);
  command.add_option("--output", request->output, "Default: " + request->output)->type_name("FILE");
  command.footer(R"(It takes about two minutes for each GPU. The file is written even if a step
crashes or hangs. The exit status is that of the first step that failed.

Examples:
  matsq selftest
  matsq selftest --quick --backend opencl
  matsq bench --show matsq-selftest.json)");
  return [request] { return run_selftest(*request); };
}

}  // namespace matsq::cli
