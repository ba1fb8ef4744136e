#include "options.hpp"
#include "terminal.hpp"

namespace matsq::cli {
namespace {

struct LimitsOptions {
  int digits = 30;
  std::string plot;
  bool json = false;
};

int run_limits(const LimitsOptions& options) {
  const std::optional<OutputFile> plot = claim_plot(options.plot, options.json);
  const Limits found = limits(options.digits, terminal_observer());
  print_result(options.json ? to_json(found) + "\n"
                            : fmt::format("alpha      lim a(n)/2^(n^2)    {}\n"
                                          "beta       lim b(n)/2^(n^2)    {}\n"
                                          "alpha_hat  lim a(n)/|GL(n,2)|  {}\n"
                                          "beta_hat   lim b(n)/|GL(n,2)|  {}\n"
                                          "alpha'     lim a'(n)/2^n       {}\n"
                                          "beta'      lim b'(n)/2^n       {}\n",
                                          found.alpha, found.beta, found.alpha_hat, found.beta_hat,
                                          found.alpha_prime, found.beta_prime));
  if (plot) plot->write(convergence_plot());
  return exit_done;
}

}  // namespace

Action define_limits(CLI::App& command) {
  const auto options = std::make_shared<LimitsOptions>();
  command.description("Print the asymptotic constants of the counts");
  add_number<int>(command, "--digits", options->digits,
                  "Digits after the point, up to 5000. Default: 30");
  add_plot_option(command, options->plot, "Also draw the convergence figures");
  command.add_flag("--json", options->json, "Print the constants as JSON");
  command.footer(R"(Examples:
  matsq limits --digits 1000
  matsq limits --plot convergence.svg)");
  return [options] { return run_limits(*options); };
}

}  // namespace matsq::cli
