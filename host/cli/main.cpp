#include <fmt/format.h>

#include "command.hpp"
#include "terminal.hpp"

namespace matsq::cli {
namespace {

struct CommandEntry {
  const char* name;
  Action (*define)(CLI::App&);
};

constexpr CommandEntry command_table[] = {
    {"verify", define_verify},   {"count", define_count}, {"merge", define_merge},
    {"formula", define_formula}, {"check", define_check}, {"limits", define_limits},
    {"sqrt", define_sqrt},       {"root", define_root},   {"bench", define_bench},
    {"devices", define_devices},
};

int status_of(Failure failure) {
  switch (failure) {
    case Failure::mismatch: return exit_mismatch;
    case Failure::bad_input: return exit_bad_input;
    case Failure::cancelled: return interrupted_status();
    case Failure::machine: break;
  }
  return exit_machine;
}

int run(int argc, char** argv) {
  CLI::App app("Counts the n x n matrices over GF(2) that are squares, by visiting them all.",
               "matsq");
  app.set_version_flag("--version", fmt::format("matsq {}", version()));
  app.require_subcommand(0, 1);
  std::map<const CLI::App*, Action> actions;
  for (const CommandEntry& entry : command_table) {
    CLI::App& command = *app.add_subcommand(entry.name);
    actions[&command] = entry.define(command);
  }
  app.footer(R"(Examples:
  matsq verify 1..6
  matsq formula 60 --gl
  matsq verify --help

Exit status: 0 agreed or done; 1 a mismatch, or no root; 2 a wrong call or bad input;
3 the machine could not do it; 128 + signal when interrupted.)");

  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    std::ostringstream text;
    app.exit(request, text);
    print_result(text.str());
    return exit_done;
  } catch (const CLI::ParseError& error) {
    throw Error(Failure::bad_input, fmt::format("{} (see matsq --help)", error.what()));
  }
  if (app.get_subcommands().empty()) {
    throw Error(Failure::bad_input, "name a command, as in `matsq verify 1..5` (see matsq --help)");
  }
  return actions.at(app.get_subcommands().front())();
}

}  // namespace
}  // namespace matsq::cli

int main(int argc, char** argv) {
  namespace cli = matsq::cli;
  int status = cli::exit_machine;
  try {
    status = cli::run(argc, argv);
  } catch (const matsq::Error& error) {
    cli::print_message(error.what());
    status = cli::status_of(error.failure());
  } catch (const std::bad_alloc&) {
    cli::print_message("out of memory");
  } catch (const std::system_error& error) {
    const bool no_threads = error.code() == std::errc::resource_unavailable_try_again;
    cli::print_message(no_threads ? "the system refuses another thread; give fewer --threads"
                                  : error.what());
  } catch (const std::exception& error) {
    cli::print_message(error.what());
  }
  return status;
}
