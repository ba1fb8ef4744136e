#include <fmt/format.h>

#include <span>

#include "command.hpp"
#include "terminal.hpp"

namespace matsq::cli {
namespace {

struct CommandEntry {
  const char* name;
  Action (*define)(CLI::App&);
};

constexpr CommandEntry command_table[] = {
    {"verify", define_verify},     {"count", define_count},   {"merge", define_merge},
    {"formula", define_formula},   {"check", define_check},   {"classes", define_classes},
    {"limits", define_limits},     {"sqrt", define_sqrt},     {"root", define_root},
    {"bench", define_bench},       {"stress", define_stress}, {"devices", define_devices},
    {"selftest", define_selftest},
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

/// The fewest letters to add, drop, change or swap with a neighbour.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::vector<std::size_t>> cost(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      cost[i][j] = i + j;
      if (i == 0 || j == 0) continue;
      const std::size_t change =
          std::tolower(static_cast<unsigned char>(a[i - 1])) == b[j - 1] ? 0 : 1;
      cost[i][j] = std::min({cost[i - 1][j] + 1, cost[i][j - 1] + 1, cost[i - 1][j - 1] + change});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
      }
    }
  }
  return cost[a.size()][b.size()];
}

/// Empty if none of the names is close to the word.
std::string nearest_name(std::string_view word, const std::vector<std::string>& names) {
  const auto distance = [&](const std::string& name) {
    const bool extends = word.size() > 2 && (word.starts_with(name) || name.starts_with(word));
    return extends ? 1 : edit_distance(word.substr(0, 40), name);
  };
  const auto nearest = std::ranges::min_element(names, {}, distance);
  return nearest != names.end() && distance(*nearest) <= std::min<std::size_t>(2, word.size() / 2)
             ? *nearest
             : "";
}

void check_command(std::string_view word) {
  std::vector<std::string> names;
  for (const CommandEntry& entry : command_table) names.emplace_back(entry.name);
  const std::string nearest = nearest_name(word, names);
  if (word.starts_with('-') || nearest == word) return;
  const std::string hint =
      nearest.empty() ? " (see matsq --help)" : fmt::format("; did you mean `matsq {}`?", nearest);
  throw Error(Failure::bad_input, fmt::format("there is no command \"{}\"{}", word, hint));
}

/// An unknown option is the cause of whatever else the parser makes of the arguments around it.
void check_options(const CLI::App& command, std::span<char*> arguments) {
  std::vector<std::string> names;
  for (const CLI::Option* option : command.get_options()) {
    std::ranges::copy(option->get_lnames(), std::back_inserter(names));
  }
  for (std::string_view word : arguments) {
    if (word == "--") return;
    if (!word.starts_with("--")) continue;
    word = word.substr(2, word.find('=') - 2);
    const std::string nearest = nearest_name(word, names);
    if (nearest == word) continue;
    const std::string hint = nearest.empty()
                                 ? fmt::format(" (see matsq {} --help)", command.get_name())
                                 : fmt::format("; did you mean --{}?", nearest);
    throw Error(Failure::bad_input,
                fmt::format("`{}` has no option --{}{}", command.get_name(), word, hint));
  }
}

/// An unset variable in a script gives an empty value, which must not count as leaving the option
/// out.
void refuse_empty_values(const CLI::App& command) {
  for (const CLI::Option* option : command.get_options()) {
    // An empty label keeps the name that a report has.
    if (option->get_name() == "--label" || option->get_items_expected_max() == 0) continue;
    if (std::ranges::count(option->results(), "") == 0) continue;
    throw Error(Failure::bad_input,
                fmt::format("{} needs a value, and was given an empty one", option->get_name()));
  }
}

/// With the examples as they are written: CLI11 2.5 would rewrap a footer.
std::string help_text(CLI::App& app) {
  CLI::App& shown = app.get_subcommands().empty() ? app : *app.get_subcommands().front();
  const std::string footer = shown.get_footer();
  shown.footer("");
  std::string text = app.help();
  text.erase(text.find_last_not_of('\n') + 1);
  return text + "\n\n" + footer + "\n";
}

int run(int argc, char** argv) {
  CLI::App app(
      "Counts the n x n matrices over GF(2) that are squares, by brute force and by formula.",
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

Exit status: 0 for success, 1 for a wrong result or no root, 2 for bad arguments
or input, 3 if the machine could not do it, and 128 + the signal if interrupted.
The manual starts at docs/README.md.)");

  command_line().assign(argv + 1, argv + argc);
  record_arguments(command_line());
  if (argc > 1) check_command(argv[1]);
  try {
    app.parse(argc, argv);
  } catch (const CLI::CallForHelp&) {
    print_result(help_text(app));
    return exit_done;
  } catch (const CLI::Success& request) {
    std::ostringstream text;
    app.exit(request, text);
    print_result(text.str());
    return exit_done;
  } catch (const CLI::ParseError& error) {
    for (const CLI::App* command : app.get_subcommands()) {
      check_options(*command, {argv + 1, argv + argc});
    }
    throw Error(Failure::bad_input, fmt::format("{} (see matsq --help)", error.what()));
  }
  if (app.get_subcommands().empty()) {
    throw Error(Failure::bad_input, "name a command, as in `matsq verify 1..5` (see matsq --help)");
  }
  const CLI::App* const command = app.get_subcommands().front();
  refuse_empty_values(*command);
  return actions.at(command)();
}

}  // namespace

std::vector<std::string>& command_line() {
  static std::vector<std::string> arguments;
  return arguments;
}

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
  if (matsq::has_hung_device()) std::_Exit(status);
  return status;
}
