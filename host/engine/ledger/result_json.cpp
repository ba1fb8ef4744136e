#include "engine/ledger/result_json.hpp"

#include "engine/ledger/method_fields.hpp"
#include "engine/plan/request.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace matsq {
namespace {

/// The method's own fields come after `more`, because they can be long.
Json result_object(const CountResult& result, const Json& more = Json::object()) {
  Json json = json_head(format_of(job_of(result)),
                        {{"n", result.n},
                         {"method", name_of(result.method)},
                         {"shard", shard_text(result.shard)},
                         {"backend", result.backend},
                         {"devices", result.devices},
                         {"seconds", result.seconds}},
                        origin_of(result));
  write_powers(json, job_of(result));
  write_tally(json, result.tally);
  json["visited"] = result.visited().get_str();
  json["audited_matrices"] = result.audited_matrices;
  const kernels::MethodEntry& method = entry_of(result.method);
  if (*method.assumes != 0) json["assumes"] = fmt::format("{}, and nothing else", method.assumes);
  json.update(more);
  write_method_fields(json, result);
  return json;
}

template <class Choice>
Choice read_choice(const JsonReader& object, const char* field,
                   const std::vector<Choice>& choices) {
  const std::string text = object.text(field);
  for (const Choice choice : choices) {
    if (text == name_of(choice)) return choice;
  }
  object.reject(field, fmt::format("names no {}", field));
}

Shard read_shard(const JsonReader& object) {
  const std::string text = object.text("shard");
  try {
    return parse_shard(text);
  } catch (const Error&) {
    object.reject("shard", "must be I/PARTS with I < PARTS");
  }
}

}  // namespace

Origin origin_of(const CountResult& result) {
  return {std::string(version()), result.commit, result.date, result.arguments};
}

int format_of(const Job& job) { return job.ring == Ring::field ? entry_of(job.method).format : 3; }

void write_powers(Json& object, const Job& job) {
  if (job.ring != Ring::field) {
    object["ring"] = name_of(job.ring);
  } else if (entry_of(job.method).reach.any_power) {
    object["q"] = job.q;
    object["power"] = job.power;
  }
}

Job read_job(const JsonReader& object) {
  Job job{static_cast<int>(object.whole("n", 1, 8)),
          read_choice(object, "method", all_methods()),
          read_shard(object),
          {}};
  const kernels::MethodEntry& method = entry_of(job.method);
  const bool has_ring = object.has("ring") || method.implementation == nullptr;
  if (has_ring) {
    job.ring = read_choice(object, "ring", all_rings());
  } else if (method.reach.any_power || object.has("q") || object.has("power")) {
    job.q = object.whole("q", 0, UINT64_MAX);
    job.power = object.whole("power", 0, UINT64_MAX);
  } else {
    return job;
  }
  try {
    job_for({.method = job.method, .q = job.q, .power = job.power, .ring = job.ring}, job.n);
  } catch (const Error& error) {
    object.reject(has_ring ? "ring" : "q",
                  fmt::format("or \"{}\" is wrong: {}", has_ring ? "n" : "power", error.what()));
  }
  return job;
}

std::string to_json(const CountResult& result) { return json_text(result_object(result)); }

std::string to_json(const Verdict& verdict) {
  Json json;
  if (verdict.other_method) {
    json["other_method"] = result_object(*verdict.other_method);
  } else {
    json["formula_squares"] = verdict.formula_squares.get_str();
    json["formula_invertible_squares"] = verdict.formula_invertible_squares.get_str();
  }
  json["compared"] = {"squares", verdict.other_method ? "matrices" : "invertible_squares"};
  json["agreed"] = verdict.agreed();
  return json_text(result_object(verdict.count, json));
}

CountResult parse_count_result(const Input& json) {
  const Json parsed = JsonReader::parse(json, "result", newest_count_format);
  const JsonReader file(parsed, json.name);
  CountResult result = blank_result(read_job(file));
  result.tally = read_tally(file);
  if (result.tally.rejected.has_value() == (result.ring == Ring::field)) {
    file.reject("rejected", "must be there for a ring, and only then");
  }
  result.commit = file.text_or_empty("commit");
  result.date = file.text_or_empty("date");
  if (file.has("arguments")) result.arguments = file.texts("arguments");
  result.backend = file.text("backend");
  result.devices = file.texts("devices");
  result.seconds = file.number("seconds");
  result.audited_matrices = file.whole("audited_matrices", 0, UINT64_MAX);
  read_method_fields(file, result);
  return result;
}

}  // namespace matsq
