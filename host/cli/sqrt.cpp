#include "command.hpp"
#include "terminal.hpp"

namespace matsq::cli {
namespace {

struct SqrtOptions {
  std::string file;
  bool count = false;
  bool json = false;
};

int run_sqrt(const SqrtOptions& options) {
  const Input file = read_input(options.file);
  const Observer observer = terminal_observer();
  const Matrix matrix = parse_matrix(file, observer);
  const SquareRoot result = square_root(matrix, observer);
  std::optional<Integer> roots;
  if (options.count) roots = count_square_roots(result.conjugacy_class, observer);

  if (options.json) {
    print_result(to_json(result, roots) + "\n");
  } else if (roots) {
    print_result(roots->get_str() + "\n");
  } else if (result.root) {
    print_result(to_text(*result.root));
  } else {
    print_message("not a square: " + result.obstruction);
  }
  return result.root || roots ? exit_done : exit_mismatch;
}

}  // namespace

Action define_sqrt(CLI::App& command) {
  const auto options = std::make_shared<SqrtOptions>();
  command.description("Print a square root of a matrix over GF(2), or why it has none");
  command.add_option("FILE", options->file, "A matrix of up to 4096 rows, or - for standard input")
      ->required();
  command.add_flag("--count", options->count, "Print the number of roots instead");
  command.add_flag("--json", options->json, "Print the root and the conjugacy class as JSON");
  command.footer(R"(Examples:
  echo '[0 1 0; 0 0 0; 0 0 0]' | matsq sqrt -
  matsq sqrt matrix.csv --count --json)");
  return [options] { return run_sqrt(*options); };
}

}  // namespace matsq::cli
