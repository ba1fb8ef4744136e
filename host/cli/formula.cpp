#include "options.hpp"
#include "terminal.hpp"

namespace matsq::cli {
namespace {

struct FormulaOptions {
  int last = 0;
  Sequence sequence;
  std::optional<int> threads;
  std::optional<std::uint64_t> modulus;
  bool json = false;
  bool steps = false;
};

int run_steps(const FormulaOptions& options) {
  if (options.threads) note_no_effect("--threads", "with --steps");
  FormulaSteps steps = formula_steps(options.sequence, options.last, terminal_observer());
  if (options.modulus) steps = reduce_modulo(std::move(steps), *options.modulus);
  print_result(to_json(steps) + "\n");
  return exit_done;
}

int run_formula(const FormulaOptions& options) {
  const Observer observer = terminal_observer();
  const Sequence& sequence = options.sequence;
  std::vector<Integer> terms = formula(sequence, options.last, observer, options.threads);
  if (options.modulus) terms = reduce_modulo(std::move(terms), *options.modulus);
  if (options.json) {
    print_result(to_json(sequence, terms, options.modulus) + "\n");
    return exit_done;
  }
  print_result(fmt::format("# Number of {}, n = 0..{}{}\n", describe(sequence), options.last,
                           modulus_suffix(options.modulus)));
  for (std::size_t n = 0; n < terms.size(); ++n) {
    if (observer.cancelled()) throw Error(Failure::cancelled, "interrupted");
    print_result(fmt::format("{} {}\n", n, terms[n].get_str()));
  }
  return exit_done;
}

}  // namespace

Action define_formula(CLI::App& command) {
  const auto options = std::make_shared<FormulaOptions>();
  command.description("Print terms 0..N of the formula as an OEIS b-file");
  add_number<int>(command, "N", options->last, "The last term: up to 1500 for q = 2")->required();
  add_sequence_options(command, options->sequence);
  add_modulus_option(command, options->modulus, "Print residues modulo P, from 2 to 2^64 - 1");
  add_number<int>(command, "--threads", options->threads, "Default: all cores");
  command.add_flag("--json", options->json, "Print the terms as JSON");
  command.add_flag("--steps", options->steps,
                   "Print each step of the paper's algorithm as JSON; N up to 40");
  command.footer(R"(Examples:
  matsq formula 60
  matsq formula 60 --gl --classes
  matsq formula 10 --q 3              cubes over GF(3)
  matsq formula 10 --q 3 --power 2    squares over GF(3)
  matsq formula 60 --mod 1000000007
  matsq formula 12 --steps > steps.json)");
  return [options] { return options->steps ? run_steps(*options) : run_formula(*options); };
}

}  // namespace matsq::cli
