#include <fmt/format.h>

#include "command.hpp"
#include "terminal.hpp"

namespace matsq::cli {
namespace {

std::string device_line(const Device& device) {
  const std::string state = device.problem.empty() ? "ready" : "cannot run: " + device.problem;
  return fmt::format("{:6} {:9} {}{}{}\n", name_of(device.backend), device.id, device.description,
                     device.description.empty() ? "" : ": ", state);
}

}  // namespace

Action define_devices(CLI::App& command) {
  const auto json = std::make_shared<bool>(false);
  command.description("List what can run here, and why anything cannot");
  command.add_flag("--json", *json, "Print the list as JSON");
  command.footer(
      R"(A device is ready once it has passed a known-answer run. The first instruction set
that is ready is the default.

Example:
  MATSQ_CPU=portable matsq verify 5 --backend cpu)");
  return [json] {
    const std::vector<Device> devices = list_devices();
    std::string text;
    for (const Device& device : devices) text += device_line(device);
    print_result(*json ? to_json(devices) + "\n" : text);
    return exit_done;
  };
}

}  // namespace matsq::cli
