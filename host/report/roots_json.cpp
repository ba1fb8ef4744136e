// The JSON of roots and classes.
#include "report/roots_json.hpp"

#include "support/text.hpp"

namespace matsq {
namespace {

Json rows_of(const Matrix& matrix) { return split(trim(to_text(matrix)), '\n'); }

Json parts_of(const ConjugacyClass& conjugacy_class) {
  Json parts = Json::array();
  for (const PrimaryPart& part : conjugacy_class) {
    parts.push_back(
        {{"polynomial", part.polynomial}, {"degree", part.degree}, {"partition", part.partition}});
  }
  return parts;
}

Json root_object(const Root& result, const std::optional<Integer>& root_count) {
  int n = 0;
  for (const PrimaryPart& part : result.conjugacy_class) {
    for (const int size : part.partition) n += size * part.degree;
  }
  Json json =
      json_head(1, {{"n", n}, {"power", result.power}, {"is_power", result.root.has_value()}});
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

JsonListWriter start_classes(const ClassRequest& request, JsonListWriter::Write write) {
  Json head = json_head(1, {{"n", request.n}, {"invertible", request.invertible}});
  if (request.pick > 0) head["pick"] = request.pick;
  if (request.samples > 0 || request.pick > 0) head["seed"] = std::to_string(request.seed);
  return {head, "classes", std::move(write)};
}

}  // namespace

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

std::string to_json(const ClassRequest& request, const std::vector<ListedClass>& classes) {
  std::string text;
  JsonListWriter list = start_classes(request, [&](std::string_view piece) { text += piece; });
  for (const ListedClass& listed : classes) list.add(class_object(listed));
  list.finish();
  return text;
}

void write_classes_json(const ClassRequest& request,
                        const std::function<void(std::string_view)>& write,
                        const Observer& observer) {
  // It starts with the first class, so that a request that is refused writes nothing.
  std::optional<JsonListWriter> list;
  const auto add = [&](const ListedClass& listed) {
    if (!list) list = start_classes(request, write);
    list->add(class_object(listed));
  };
  for_each_class(request, add, observer);
  list.value().finish();
}

}  // namespace matsq
