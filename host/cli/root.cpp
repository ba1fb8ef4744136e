#include "options.hpp"
#include "terminal.hpp"

namespace matsq::cli {
namespace {

struct RootOptions {
  std::string file;
  std::uint64_t power = 2;
  bool count = false;
  bool json = false;
};

int run_root(const RootOptions& options) {
  if (options.power == 0) throw Error(Failure::bad_input, "--power must be at least 1");
  const Input file = read_input(options.file);
  const Observer observer = terminal_observer();
  const Matrix matrix = parse_matrix(file, observer);
  const Root result = find_root(matrix, options.power, observer);
  std::optional<Integer> roots;
  if (options.count) roots = count_roots(result, observer);

  if (options.json) {
    print_result(to_json(matrix, result, roots) + "\n");
  } else if (roots) {
    print_result(roots->get_str() + "\n");
  } else if (result.root) {
    print_result(to_text(*result.root));
  } else {
    print_message(fmt::format("not {}: {}", power_in_words(options.power), result.obstruction));
  }
  return result.root || roots ? exit_done : exit_mismatch;
}

void add_root_options(CLI::App& command, RootOptions& options) {
  command.add_option("FILE", options.file, "A matrix of up to 4096 rows, or - for standard input")
      ->required();
  const auto only_binary = [](const std::string& q) {
    if (q != "2") throw Error(Failure::bad_input, "roots are taken over GF(2) only");
  };
  command.add_option_function<std::string>("--q", only_binary)->group("");
  command.add_flag("--count", options.count, "Print the number of roots instead");
  command.add_flag("--json", options.json, "Print the root and the conjugacy class as JSON");
}

}  // namespace

Action define_sqrt(CLI::App& command) {
  const auto options = std::make_shared<RootOptions>();
  command.description("Print a square root of a matrix over GF(2), or why it has none");
  add_root_options(command, *options);
  command.footer(R"(Examples:
  echo '[0 1 0; 0 0 0; 0 0 0]' | matsq sqrt -
  matsq sqrt matrix.csv --count --json)");
  return [options] { return run_root(*options); };
}

Action define_root(CLI::App& command) {
  const auto options = std::make_shared<RootOptions>();
  command.description("Print an E-th root of a matrix over GF(2), or why it has none");
  add_root_options(command, *options);
  add_number<std::uint64_t>(command, "--power", options->power, "E, below 2^64. Default: 2");
  command.footer(R"(Examples:
  echo '[0 1; 1 0]' | matsq root - --power 3
  matsq root matrix.csv --power 31337 --count)");
  return [options] { return run_root(*options); };
}

}  // namespace matsq::cli
