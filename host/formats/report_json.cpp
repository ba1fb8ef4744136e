// The JSON of the formula, the limits, the roots and the classes.
#include <matsq/classes.hpp>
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

std::string to_json(const CheckReport& report) {
  Json wrong;
  if (const std::optional<WrongTerm>& term = report.wrong) {
    wrong = {{"n", term->n},
             {"line", term->line},
             {"found", term->found},
             {"expected", term->expected},
             {"first_wrong_digit", term->first_wrong_digit}};
  }
  return json_text({{"format", 1},
                    {"agreed", !report.wrong},
                    {"description", describe(report.sequence)},
                    {"term_count", report.terms},
                    {"first_n", report.first_n},
                    {"last_n", report.last_n},
                    {"with_invertible", report.with_invertible},
                    {"wrong", wrong},
                    {"hint", report.hint.empty() ? Json() : Json(report.hint)}});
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

Json parts_of(const ConjugacyClass& conjugacy_class) {
  Json parts = Json::array();
  for (const PrimaryPart& part : conjugacy_class)
    parts.push_back(
        {{"polynomial", part.polynomial}, {"degree", part.degree}, {"partition", part.partition}});
  return parts;
}

Json rows_of_each(const std::vector<Matrix>& matrices) {
  Json list = Json::array();
  for (const Matrix& matrix : matrices) list.push_back(rows_of(matrix));
  return list;
}

Json class_object(const ListedClass& listed) {
  Json json{{"elementary_divisors", elementary_divisors(listed.conjugacy_class)},
            {"matrix", rows_of(listed.matrix)},
            {"class", parts_of(listed.conjugacy_class)},
            {"invertible", listed.invertible},
            {"centraliser_order", listed.centraliser_order.get_str()},
            {"class_size", listed.class_size.get_str()},
            {"root_count", listed.root_count.get_str()}};
  if (!listed.samples.empty()) json["samples"] = rows_of_each(listed.samples);
  return json;
}

/// Ends an object with a list `classes`, one a line. As one tree, that of n = 16 would take a
/// gigabyte.
template <class Class, class ToJson>
std::string with_classes(const Json& head, const std::vector<Class>& classes,
                         const ToJson& to_object) {
  std::string text = json_text(head);
  text.replace(text.rfind('\n'), std::string::npos, ",\n  \"classes\": [");
  for (const Class& each : classes)
    text += (&each == classes.data() ? "\n    " : ",\n    ") + to_object(each).dump();
  return text + "\n  ]\n}";
}

Json root_object(const Root& result, const std::optional<Integer>& root_count) {
  int n = 0;
  for (const PrimaryPart& part : result.conjugacy_class) {
    for (const int size : part.partition) n += size * part.degree;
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
  json["class"] = parts_of(result.conjugacy_class);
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

std::string to_json(const ClassRequest& request, const std::vector<ListedClass>& classes) {
  Json head{
      {"format", 1}, {"version", version()}, {"n", request.n}, {"invertible", request.invertible}};
  if (request.samples > 0) head["seed"] = std::to_string(request.seed);
  return with_classes(head, classes, class_object);
}

std::string to_json(const ClassVerdict& verdict) {
  Json sums = Json::array();
  for (const ClassSum& sum : verdict.sums) {
    sums.push_back({{"found_by", sum.found_by},
                    {"found", sum.found.get_str()},
                    {"expected_by", sum.expected_by},
                    {"expected", sum.expected.get_str()},
                    {"agreed", sum.found == sum.expected}});
  }
  const CountResult& count = verdict.count;
  const Json head{{"format", 1},
                  {"version", version()},
                  {"commit", count.commit},
                  {"date", count.date},
                  {"arguments", count.arguments},
                  {"n", count.n},
                  {"agreed", verdict.agreed()},
                  {"seconds", verdict.seconds},
                  {"root_devices", verdict.root_devices},
                  {"sums", sums},
                  {"unlisted", rows_of_each(verdict.unlisted)},
                  {"count", Json::parse(to_json(count))}};
  return with_classes(head, verdict.classes, [](const CheckedClass& checked) {
    Json json = class_object(checked.listed);
    json["enumerated_root_count"] = checked.enumerated_root_count.get_str();
    if (checked.enumerated_class_size)
      json["enumerated_class_size"] = checked.enumerated_class_size->get_str();
    json["agreed"] = checked.agreed();
    return json;
  });
}

std::string to_json(const SquareRoot& result, const std::optional<Integer>& root_count) {
  const std::vector<int> types(result.root ? result.conjugacy_class.size() : 0, 1);
  return to_json(Root{2, result.root, result.obstruction, result.conjugacy_class, types},
                 root_count);
}

}  // namespace matsq
