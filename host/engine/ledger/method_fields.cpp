#include "engine/ledger/method_fields.hpp"

namespace matsq {
namespace {

void write_kinds(Json& object, const CountResult& result) {
  object["plan"] = hex_text(result.plan);
  object["kind_count"] = result.kind_count;
  Json kinds = Json::array();
  for (const Kind& kind : result.kinds) {
    Json entry{{"index", kind.index},
               {"fixed_rows", kind.fixed_rows},
               {"slice", hex_text(kind.slice)},
               {"weight", std::to_string(kind.weight)}};
    write_tally(entry, kind.tally);
    entry.erase("digest");
    kinds.push_back(std::move(entry));
  }
  object["kinds"] = std::move(kinds);
}

void read_kinds(const JsonReader& object, CountResult& result) {
  result.plan = object.hex("plan");
  result.kind_count = object.whole("kind_count", 1, UINT32_MAX);
  for (const JsonReader& kind : object.objects("kinds")) {
    result.kinds.push_back({kind.whole("index", 0, result.kind_count - 1),
                            static_cast<int>(kind.whole("fixed_rows", 0, result.n)),
                            kind.hex("slice"), kind.decimal64("weight"), read_tally(kind)});
  }
}

}  // namespace

Integer CountResult::visited() const {
  if (form_of(*this) == kernels::ResultForm::passes) return squared_roots;
  if (form_of(*this) == kernels::ResultForm::digest) return visits_in(tally);
  Integer sum = 0;
  for (const Kind& kind : kinds) sum += kind.tally.matrices;
  return sum;
}

void write_method_fields(Json& object, const CountResult& result) {
  if (form_of(result) == kernels::ResultForm::kinds) write_kinds(object, result);
  if (form_of(result) == kernels::ResultForm::passes) object["passes"] = result.passes;
}

void read_method_fields(const JsonReader& object, CountResult& result) {
  if (form_of(result) == kernels::ResultForm::kinds) {
    read_kinds(object, result);
  } else if (form_of(result) == kernels::ResultForm::passes) {
    result.squared_roots = object.decimal64("visited");
    result.passes = static_cast<int>(object.whole("passes", 1, INT32_MAX));
  } else {
    result.tally.digest = object.hex("digest");
  }
}

}  // namespace matsq
