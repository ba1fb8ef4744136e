// The JSON of `verify --by-class`.
#include "engine/ledger/result_json.hpp"
#include "report/roots_json.hpp"

namespace matsq {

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
  const Json fields{{"n", count.n},
                    {"agreed", verdict.agreed()},
                    {"seconds", verdict.seconds},
                    {"root_devices", verdict.root_devices},
                    {"sums", sums},
                    {"unlisted", rows_of_each(verdict.unlisted)},
                    {"count", Json::parse(to_json(count))}};
  std::string text;
  JsonListWriter list(json_head(1, fields, origin_of(count)), "classes",
                      [&](std::string_view piece) { text += piece; });
  for (const CheckedClass& checked : verdict.classes) {
    Json json = class_object(checked.listed);
    json["enumerated_root_count"] = checked.enumerated_root_count.get_str();
    if (checked.enumerated_class_size) {
      json["enumerated_class_size"] = checked.enumerated_class_size->get_str();
    }
    json["agreed"] = checked.agreed();
    list.add(json);
  }
  list.finish();
  return text;
}

}  // namespace matsq
