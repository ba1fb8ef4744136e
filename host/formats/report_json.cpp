// The JSON of the formula, the limits and the roots.
#include <matsq/formula.hpp>
#include <matsq/roots.hpp>

#include "formats/json.hpp"
#include "formats/text.hpp"
#include "support/integers.hpp"

namespace matsq {

std::string to_json(const Sequence& sequence, const std::vector<Integer>& terms) {
  Json digits = Json::array();
  for (const Integer& term : terms) digits.push_back(term.get_str());
  return json_text({{"format", 1},
                    {"description", describe(sequence)},
                    {"family", name_of(sequence.family)},
                    {"q", sequence.q},
                    {"invertible", sequence.invertible},
                    {"classes", sequence.classes},
                    {"power", sequence.family == Family::powers
                                  ? Json(sequence.power.value_or(characteristic(sequence.q)))
                                  : Json()},
                    {"terms", std::move(digits)}});
}

std::string to_json(const Limits& limits) {
  return json_text({{"format", 1},
                    {"alpha", limits.alpha},
                    {"beta", limits.beta},
                    {"alpha_hat", limits.alpha_hat},
                    {"beta_hat", limits.beta_hat},
                    {"alpha_prime", limits.alpha_prime},
                    {"beta_prime", limits.beta_prime}});
}

namespace {

Json rows_of(const Matrix& matrix) { return split(trim(to_text(matrix)), '\n'); }

Json root_object(const Root& result, const std::optional<Integer>& root_count) {
  int n = 0;
  Json parts = Json::array();
  for (const PrimaryPart& part : result.conjugacy_class) {
    for (const int block : part.partition) n += block * part.degree;
    parts.push_back(
        {{"polynomial", part.polynomial}, {"degree", part.degree}, {"partition", part.partition}});
  }
  Json json{
      {"format", 1}, {"n", n}, {"power", result.power}, {"is_power", result.root.has_value()}};
  if (result.power == 2) json["is_square"] = result.root.has_value();
  json["root"] = result.root ? rows_of(*result.root) : Json();
  json["obstruction"] = result.root ? Json() : Json(result.obstruction);
  if (root_count) json["root_count"] = root_count->get_str();
  try {
    json["root_classes"] = count_root_classes(result).get_str();
  } catch (const Error& error) {
    if (error.failure() != Failure::bad_input) throw;
    json["root_classes"] = Json();  // beyond the limits of counting
  }
  json["class"] = parts;
  json["centraliser_order"] = centraliser_order(result.conjugacy_class).get_str();
  json["class_size"] = class_size(result.conjugacy_class).get_str();
  return json;
}

}  // namespace

std::string to_json(const Root& result, const std::optional<Integer>& root_count) {
  return json_text(root_object(result, root_count));
}

std::string to_json(const Matrix& matrix, const Root& result,
                    const std::optional<Integer>& root_count) {
  Json json = root_object(result, root_count);
  json["matrix"] = rows_of(matrix);
  return json_text(json);
}

std::string to_json(const SquareRoot& result, const std::optional<Integer>& root_count) {
  const std::vector<int> types(result.root ? result.conjugacy_class.size() : 0, 1);
  return to_json(Root{2, result.root, result.obstruction, result.conjugacy_class, types},
                 root_count);
}

}  // namespace matsq
