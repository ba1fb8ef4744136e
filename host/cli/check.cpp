#include "options.hpp"
#include "terminal.hpp"

namespace matsq::cli {
namespace {

struct CheckOptions {
  std::string file;
  Sequence sequence;
  TermOptions reading;
  bool json = false;
};

/// Shows both numbers around the place where they part.
std::string wrong_term_text(const WrongTerm& wrong) {
  constexpr std::size_t context = 30;
  const std::size_t place = wrong.first_wrong_digit - 1;
  const std::size_t start = place - std::min(place, context);
  const std::string lead = start > 0 ? "..." : "";
  const auto excerpt = [&](const std::string& digits) {
    const bool is_fraction = digits.find('/') != std::string::npos;
    return fmt::format("{}{}{}  ({})", lead, digits.substr(start, 2 * context),
                       digits.size() > start + 2 * context ? "..." : "",
                       is_fraction ? "a fraction" : fmt::format("{} digits", digits.size()));
  };
  return fmt::format(
      "MISMATCH at n = {} (line {}): the terms part at digit {}\n"
      "  file:     {}\n  formula:  {}\n            {}^\n",
      wrong.n, wrong.line, wrong.first_wrong_digit, excerpt(wrong.found), excerpt(wrong.expected),
      std::string(lead.size() + place - start, ' '));
}

std::string causes_text(const CheckReport& report) {
  constexpr std::size_t most_digits = 60;
  const bool is_short = report.difference.starts_with('-');
  std::string amount = report.difference.substr(is_short ? 1 : 0);
  const bool is_fraction = amount.find('/') != std::string::npos;
  if (amount.size() > most_digits) {
    amount = is_fraction ? "a long fraction" : fmt::format("a number of {} digits", amount.size());
  }
  const std::string compared = report.compared_terms == report.terms
                                   ? std::to_string(report.terms)
                                   : fmt::format("the first {}", report.compared_terms);
  std::string text =
      fmt::format("Wrong terms: {} of {}. That of n = {} is too {} by {}.\n", report.wrong_terms,
                  compared, report.wrong->n, is_short ? "small" : "large", amount);
  // Terms of another sequence are no mistakes of arithmetic.
  if (!report.hint.empty()) return text;
  for (const std::string& cause : report.causes) text += cause + '\n';
  if (!report.causes.empty()) return text;
  std::string advice = "The cause is unknown.";
  if (is_fraction) {
    advice += " A fraction is the usual symptom of a wrong centraliser order.";
  }
  if (has_steps(report.sequence)) {
    advice +=
        " To find the first wrong step of the paper's algorithm, use matsq.check_formula in "
        "Python, or compare your values with `matsq formula N --steps`.";
  }
  return text + advice + '\n';
}

int run_check(const CheckOptions& options) {
  max_term(options.sequence);  // refuses a bad q before anyone types a file
  const Input file = read_input(options.file);
  const CheckReport report =
      check_terms(file, options.sequence, terminal_observer(), options.reading);
  const int status = report.wrong ? exit_mismatch : exit_done;
  if (options.json) {
    print_result(to_json(report) + "\n");
    return status;
  }
  if (!report.wrong) {
    print_result(fmt::format(
        "agreed: {} term{} from n = {} to {} of the number of {}{}{}\n", report.terms,
        report.terms == 1 ? "" : "s", report.first_n, report.last_n, describe(report.sequence),
        modulus_suffix(report.modulus),
        report.with_invertible ? ", and of the invertible ones; no digest was checked" : ""));
  } else {
    print_result(fmt::format("{}The formula gives the number of {}{}.\n",
                             wrong_term_text(*report.wrong), describe(report.sequence),
                             modulus_suffix(report.modulus)));
    print_result(causes_text(report));
  }
  if (!report.hint.empty()) print_result(fmt::format("But {}.\n", report.hint));
  return status;
}

}  // namespace

Action define_check(CLI::App& command) {
  const auto options = std::make_shared<CheckOptions>();
  command.description("Compare your terms, or a result of matsq, with the formula");
  command.add_option("FILE", options->file, "A file, or - for standard input")->required();
  add_sequence_options(command, options->sequence);
  add_number<int>(command, "--column", options->reading.column,
                  "Which of several columns has the terms; 1 is the first after n");
  add_number<int>(command, "--offset", options->reading.offset,
                  "The n of the first term of a list");
  add_modulus_option(command, options->reading.modulus, "Compare the terms modulo P");
  command.add_flag("--json", options->json, "Print the outcome as JSON");
  command.footer(R"(Examples:
  matsq check b225371.txt
  matsq check residues.txt --mod 1000000007
  matsq check table.tex --classes --column 2
  echo '10, 260, 31096' | matsq check - --offset 2
  echo '1, 1, 3, 126, 11340' | matsq check - --gl)");
  return [options] { return run_check(*options); };
}

}  // namespace matsq::cli
