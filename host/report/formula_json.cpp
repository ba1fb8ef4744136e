// The JSON of the formula, its steps and the limits.
#include <matsq/formula_steps.hpp>

#include "report/origin.hpp"
#include "support/integers.hpp"

namespace matsq {
namespace {

/// Such as "260", or "4/3" for a fraction.
template <class Number>
Json as_strings(const std::vector<Number>& numbers) {
  Json strings = Json::array();
  for (const Number& number : numbers) strings.push_back(number.get_str());
  return strings;
}

void write_partitions(const FormulaSteps& steps, JsonListWriter& writer) {
  for (int weight = 0; weight <= steps.n; ++weight) {
    Json blocks = Json::array();
    for (const PartitionStep& partition : steps.partitions[weight]) {
      blocks.push_back(partition.blocks);
    }
    writer.add({{"weight", weight}, {"partitions", std::move(blocks)}});
  }
}

void write_centraliser_orders(const FormulaSteps& steps, JsonListWriter& writer) {
  for (const std::vector<PartitionStep>& of_weight : steps.partitions) {
    for (const PartitionStep& partition : of_weight) {
      Integer field_size = 1;
      for (const Integer& order : partition.centraliser_orders) {
        field_size *= steps.sequence.q;
        writer.add({{"partition", partition.blocks},
                    {"q", field_size.get_str()},
                    {"order", order.get_str()}});
      }
    }
  }
}

}  // namespace

std::string to_json(const FormulaSteps& steps) {
  const Json head =
      json_head(1, {{"description", describe(steps.sequence)},
                    {"n", steps.n},
                    {"q", steps.sequence.q},
                    {"invertible", steps.sequence.invertible},
                    {"modulus", decimal_or_null(steps.modulus)},
                    {"terms", as_strings(steps.terms)},
                    {"series", as_strings(steps.series)},
                    {"logarithmic_derivative", as_strings(steps.logarithmic_derivative)},
                    {"gl_orders", as_strings(steps.gl_orders)}});
  std::string text;
  JsonListWriter writer(head, "irreducibles", [&](std::string_view piece) { text += piece; });
  for (const DegreeStep& step : steps.degrees) {
    writer.add({{"degree", step.degree},
                {"count", step.irreducibles.get_str()},
                {"exponent", step.exponent.get_str()}});
  }
  writer.next_list("factors");
  for (const DegreeStep& step : steps.degrees) {
    writer.add({{"degree", step.degree}, {"coefficients", as_strings(step.factor)}});
  }
  writer.next_list("partitions");
  write_partitions(steps, writer);
  writer.next_list("centraliser_orders");
  write_centraliser_orders(steps, writer);
  writer.finish();
  return text;
}

std::string to_json(const Sequence& sequence, const std::vector<Integer>& terms) {
  return to_json(sequence, terms, std::nullopt);
}

std::string to_json(const Sequence& sequence, const std::vector<Integer>& terms,
                    std::optional<std::uint64_t> modulus) {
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
                                 {"modulus", decimal_or_null(modulus)},
                                 {"terms", as_strings(terms)}}));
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
