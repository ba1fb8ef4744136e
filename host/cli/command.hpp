#pragma once

#include <CLI/CLI.hpp>
#include <matsq/matsq.hpp>

namespace matsq::cli {

constexpr int exit_done = 0;
constexpr int exit_mismatch = 1;
constexpr int exit_bad_input = 2;
constexpr int exit_machine = 3;

/// Runs once the options are parsed, and returns the exit status.
using Action = std::function<int()>;

/// The arguments as they were given, for results and reports.
std::vector<std::string>& command_line();

// Each declares the options of one command.
Action define_verify(CLI::App& command);
Action define_count(CLI::App& command);
Action define_merge(CLI::App& command);
Action define_formula(CLI::App& command);
Action define_check(CLI::App& command);
Action define_classes(CLI::App& command);
Action define_limits(CLI::App& command);
Action define_sqrt(CLI::App& command);
Action define_root(CLI::App& command);
Action define_bench(CLI::App& command);
Action define_stress(CLI::App& command);
Action define_devices(CLI::App& command);
Action define_selftest(CLI::App& command);

}  // namespace matsq::cli
