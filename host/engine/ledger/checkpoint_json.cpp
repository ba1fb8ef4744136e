#include "engine/ledger/checkpoint_json.hpp"

#include <cmath>
#include <set>

#include "engine/ledger/result_json.hpp"
#include "support/errors.hpp"

namespace matsq {
namespace {

Json with_sorted_keys(const Json& json) {
  if (!json.is_structured()) return json;
  Json sorted(json.type());
  if (json.is_array()) {
    for (const Json& element : json) sorted.push_back(with_sorted_keys(element));
    return sorted;
  }
  std::set<std::string> keys;
  for (const auto& field : json.items()) keys.insert(field.key());
  for (const std::string& key : keys) sorted[key] = with_sorted_keys(json[key]);
  return sorted;
}

/// FNV-1a over the compact JSON with sorted keys, so that reformatting the file is no damage.
u64 checksum_of(const Json& jobs) {
  u64 hash = 0xCBF29CE484222325;
  for (const char c : with_sorted_keys(jobs).dump(-1, ' ', false, Json::error_handler_t::replace)) {
    hash = (hash ^ static_cast<u8>(c)) * 0x100000001B3;
  }
  return hash;
}

Json range_json(Range range) {
  return {{"begin", std::to_string(range.begin)}, {"end", std::to_string(range.end)}};
}

Range read_range(const JsonReader& object) {
  return {object.decimal64("begin"), object.decimal64("end")};
}

Json portions_json(kernels::Portions portions) {
  return {{"begin", portions.begin}, {"end", portions.end}};
}

kernels::Portions read_portions(const JsonReader& object) {
  const auto begin = static_cast<u32>(object.whole("begin", 0, kernels::portion_count - 1));
  return {begin, static_cast<u32>(object.whole("end", begin + 1, kernels::portion_count))};
}

Json split_json(const SplitSlice& slice) {
  Json json = finished_json({{slice.range}, slice.tally, slice.words});
  Json done = Json::array();
  for (const Range range : slice.done.intervals()) {
    done.push_back(portions_json(portions_of(range)));
  }
  json["done"] = std::move(done);
  return json;
}

SplitSlice read_split(const JsonReader& object) {
  const FinishedUnit sum = read_finished(object);
  SplitSlice slice{sum.unit.range, {}, sum.tally, sum.words};
  for (const JsonReader& entry : object.objects("done")) {
    const kernels::Portions portions = read_portions(entry);
    if (!slice.done.empty() && portions.begin <= slice.done.intervals().back().end) {
      object.reject("done", "has portions that are out of order");
    }
    slice.done.insert(range_of(portions));
  }
  if (slice.done.empty() || slice.portions_done() == kernels::portion_count) {
    object.reject("done", "must have some portions");
  }
  return slice;
}

Json ledger_json(const Ledger& ledger) {
  Json done = Json::array();
  for (const auto& [range, tally] : ledger.done) done.push_back(finished_json({{range}, tally}));
  Json json{{"n", ledger.job.n},
            {"method", name_of(ledger.job.method)},
            {"shard", shard_text(ledger.job.shard)},
            {"fixed_rows", ledger.job.fixed_rows ? Json(*ledger.job.fixed_rows) : Json()},
            {"plan", hex_text(ledger.plan_hash)},
            {"milliseconds", std::llround(ledger.seconds * 1e3)},
            {"backends", ledger.backends},
            {"devices", ledger.devices},
            {"done", done}};
  write_powers(json, ledger.job);
  for (const auto& [begin, slice] : ledger.split) json["split"].push_back(split_json(slice));
  return json;
}

Ledger read_ledger(const JsonReader& object) {
  Ledger ledger;
  ledger.job = read_job(object);
  if (object.has("fixed_rows")) {
    ledger.job.fixed_rows = static_cast<int>(object.whole("fixed_rows", 0, ledger.job.n));
  }
  ledger.plan_hash = object.hex("plan");
  ledger.seconds = static_cast<double>(object.whole("milliseconds", 0, kernels::bit(50))) / 1e3;
  for (const std::string& backend : object.texts("backends")) ledger.backends.insert(backend);
  for (const std::string& device : object.texts("devices")) ledger.devices.insert(device);

  u64 end = 0;
  for (const JsonReader& entry : object.objects("done")) {
    const FinishedRange unit{read_range(entry), read_tally(entry)};
    if (unit.range.begin < end || unit.range.end <= unit.range.begin) {
      object.reject("done", "has a range that is out of order");
    }
    end = unit.range.end;
    ledger.done.push_back(unit);
  }
  if (!object.has("split")) return ledger;
  for (const JsonReader& entry : object.objects("split")) {
    const SplitSlice slice = read_split(entry);
    if (!ledger.split.emplace(slice.range.begin, slice).second) {
      object.reject("split", "has a slice twice");
    }
  }
  return ledger;
}

}  // namespace

Json unit_json(const Unit& unit) {
  Json json = range_json(unit.range);
  if (!unit.portions.is_all()) json["portions"] = portions_json(unit.portions);
  return json;
}

Unit read_unit(const JsonReader& object) {
  return {read_range(object),
          object.has("portions") ? read_portions(object.object("portions")) : kernels::Portions{}};
}

Json finished_json(const FinishedUnit& finished) {
  Json json = unit_json(finished.unit);
  write_tally(json, finished.tally);
  if (!finished.words.empty()) json["words"] = hex_text(finished.words);
  return json;
}

FinishedUnit read_finished(const JsonReader& object) {
  return {read_unit(object), read_tally(object),
          object.has("words") ? object.hex_words("words") : std::vector<u64>{}};
}

std::string checkpoint_text(const std::vector<Ledger>& ledgers) {
  Json jobs = Json::array();
  for (const Ledger& ledger : ledgers) jobs.push_back(ledger_json(ledger));
  const Json fields{{"checksum", hex_text(checksum_of(jobs))}, {"jobs", jobs}};
  return json_text(json_head(format_of(ledgers.front().job), fields)) + "\n";
}

std::vector<Ledger> parse_checkpoint(const Input& input) {
  const Json json = JsonReader::parse(input, "checkpoint", newest_count_format);
  const JsonReader file(json, input.name);
  if (!file.has("jobs")) refuse("{} is not a matsq checkpoint, or is damaged", input.name);
  std::vector<Ledger> ledgers;
  for (const JsonReader& object : file.objects("jobs")) ledgers.push_back(read_ledger(object));
  if (ledgers.empty() || file.hex("checksum") != checksum_of(json.at("jobs"))) {
    refuse("{} is damaged: its checksum does not match", input.name);
  }
  return ledgers;
}

}  // namespace matsq
