// The JSON of the formula and the limits.
#include <matsq/formula.hpp>

#include "report/origin.hpp"
#include "support/integers.hpp"

namespace matsq {

std::string to_json(const Sequence& sequence, const std::vector<Integer>& terms) {
  Json digits = Json::array();
  for (const Integer& term : terms) digits.push_back(term.get_str());
  Json power;
  if (sequence.family == Family::powers) {
    power = exponent_over(sequence.q, sequence.power);
  }
  return json_text(json_head(1, {{"description", describe(sequence)},
                                 {"family", name_of(sequence.family)},
                                 {"q", sequence.q},
                                 {"invertible", sequence.invertible},
                                 {"classes", sequence.classes},
                                 {"power", power},
                                 {"terms", std::move(digits)}}));
}

std::string to_json(const Limits& limits) {
  return json_text(json_head(1, {{"alpha", limits.alpha},
                                 {"beta", limits.beta},
                                 {"alpha_hat", limits.alpha_hat},
                                 {"beta_hat", limits.beta_hat},
                                 {"alpha_prime", limits.alpha_prime},
                                 {"beta_prime", limits.beta_prime}}));
}

}  // namespace matsq
