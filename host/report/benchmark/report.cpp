#include "report/benchmark/report.hpp"

#include <algorithm>
#include <map>

#include "report/origin.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace matsq::benchmark {
namespace {

constexpr int report_format = 1;

constexpr std::array team_names{"", "one", "all"};

/// The fields by which a row names others.
constexpr std::pair<const char*, std::optional<Key> Score::*> references[] = {
    {"limit", &Score::bit_setting}, {"baseline", &Score::baseline}, {"smaller", &Score::smaller}};

/// Reports without keys have the names that their releases made of them.
Key key_named(std::string_view name) {
  Key key;
  for (const Team team : {Team::one, Team::all}) {
    const std::string ending = Key{"", "", team}.name();
    if (!name.ends_with(ending)) continue;
    name.remove_suffix(ending.size());
    key.team = team;
  }
  key.subject = name.substr(0, name.find(", "));
  key.variant = name.substr(std::min(name.size(), key.subject.size() + 2));
  return key;
}

/// What today's version calls a workload of that version, or would call it.
Key present_key(Key key, int version, const std::string& device) {
  if (version == 1 && key.subject == "gray" && key.variant == "n = 6") {
    key.variant = device == "cpu" ? "plain, n = 6" : "into 512 MiB, n = 6";
  }
  if (version == 2 && device != "cpu" && key == Key{"gray", "plain, n = 6"}) {
    key.variant = "plain with clearing, n = 6";
  }
  return key;
}

Json score_json(const Score& score) {
  const Key& key = score.key;
  Json json{{"device", score.device},
            {"name", key.name()},
            {"key", {key.subject, key.variant, team_names.at(static_cast<int>(key.team))}}};
  for (const auto& [field, member] : references) {
    if (const std::optional<Key>& other = score.*member) json[field] = other->name();
  }
  if (!score.no_score.empty()) json["no_score"] = score.no_score;
  if (!score.setup.empty()) json["setup"] = score.setup;
  json["wrong"] = score.wrong;
  if (score.failed) json["failed"] = true;
  if (!score.is_scored()) return json;
  json["seconds"] = score.seconds;
  json["median_seconds"] = score.median();
  json["spread"] = score.spread();
  json["other_load"] = score.other_load;
  if (score.projects_to_n != 0) json["projects_to_n"] = score.projects_to_n;
  if (score.matrices > 0) {
    json["matrices"] = score.matrices;
    json["matrices_per_second"] = 1 / score.cost();
  }
  return json;
}

Json headline_json(const Headline& headline) {
  const Score& score = headline.score;
  return {{"device", score.device},
          {"name", headline.device.name()},
          {"method", score.key.subject},
          {"matrices_per_second", headline.rate()},
          {"spread", score.seconds.size() > 1 ? Json(score.spread()) : Json()},
          {"runs", score.seconds.size()},
          {"a6_seconds", headline.seconds_for_six()},
          {"projected", headline.is_projected()},
          {"other_load", score.other_load},
          {"caveat", text_or_null(headline.caveat())}};
}

Key read_key(const JsonReader& row, int version) {
  if (!row.has("key")) return present_key(key_named(row.text("name")), version, row.text("device"));
  const std::vector<std::string> parts = row.texts("key");
  const auto* team = std::ranges::find(team_names, parts.size() == 3 ? parts[2] : "?");
  if (team == team_names.end()) row.reject("key", "must be a subject, a variant and a team");
  return {parts[0], parts[1], static_cast<Team>(team - team_names.begin())};
}

/// `keys` has those of the report's rows, by their names there.
Score read_score(const JsonReader& object, int version, const std::map<std::string, Key>& keys) {
  Score score{.key = read_key(object, version), .device = object.text("device")};
  for (const auto& [field, member] : references) {
    if (!object.has(field)) continue;
    const auto named = keys.find(object.text(field));
    score.*member = named == keys.end() ? key_named(object.text(field)) : named->second;
  }
  score.no_score = object.text_or_empty("no_score");
  score.setup = object.text_or_empty("setup");
  score.wrong = object.flag("wrong");
  score.failed = object.has("failed") && object.flag("failed");
  if (object.has("projects_to_n")) {
    score.projects_to_n = static_cast<int>(object.whole("projects_to_n", 1, 8));
  }
  if (object.has("other_load")) score.other_load = object.number("other_load");
  if (object.has("matrices")) score.matrices = object.number("matrices");
  if (score.no_score.empty()) score.seconds = object.positive_numbers("seconds");
  return score;
}

Report read_report(const JsonReader& file) {
  Report report{static_cast<int>(file.whole("workloads", 1, 1000)),
                file.text("version"),
                file.text_or_empty("commit"),
                file.text("compiler"),
                file.text_or_empty("driver"),
                file.texts("arguments"),
                {},
                {},
                file.text_or_empty("date"),
                file.text_or_empty("label")};
  for (const JsonReader& device : file.objects("devices")) {
    const std::string id = device.text("id");
    const std::string only_driver = id == "cpu" ? "" : report.driver;  // in old reports
    report.devices.push_back({id, device.text("description"), device.flag("emulated"),
                              device.has("driver") ? device.text("driver") : only_driver,
                              device.text_or_empty("name"), device.text_or_empty("pci_address")});
  }
  const std::vector<JsonReader> rows = file.objects("scores");
  std::map<std::string, Key> keys;
  for (const JsonReader& row : rows) keys[row.text("name")] = read_key(row, report.workloads);
  for (const JsonReader& row : rows) {
    report.scores.push_back(read_score(row, report.workloads, keys));
  }
  for (const Score& score : report.scores) {
    if (std::ranges::count(report.devices, score.device, &BenchDevice::id) != 1) {
      file.reject("scores", "names a device that is not listed once");
    }
  }
  return report;
}

/// A self-test measures each device in a step of its own, and with --full twice. This joins those
/// reports into one, which has the last scores of each device, or no scores if no such step ran.
Report read_selftest(const JsonReader& file) {
  Report joined;
  joined.version = file.text("version");
  joined.commit = file.text_or_empty("commit");
  joined.date = file.text_or_empty("date");
  for (const JsonReader& step : file.objects("steps")) {
    const std::vector<std::string> arguments = step.texts("arguments");
    if (arguments.empty() || arguments[0] != "bench" || !step.has("result")) continue;
    const Report part = read_report(step.object("result"));
    joined.workloads = part.workloads;
    joined.compiler = part.compiler;
    for (const BenchDevice& device : part.measured_devices()) {
      std::erase_if(joined.devices, [&](const BenchDevice& old) { return old.id == device.id; });
      std::erase_if(joined.scores, [&](const Score& old) { return old.device == device.id; });
      joined.devices.push_back(device);
    }
    std::ranges::copy(part.scores, std::back_inserter(joined.scores));
  }
  return joined;
}

}  // namespace

std::string BenchDevice::model() const {
  std::string_view text = description;
  if (id != "cpu" && !own_name.empty()) text.remove_prefix(text.find('(') + 1);
  text = text.substr(0, text.find(','));
  if (!own_name.empty() && id == "cpu") text = text.substr(0, text.rfind(" ("));
  if (own_name.ends_with(text) && text.ends_with(')')) text.remove_suffix(1);
  return std::string(text);
}

Backend BenchDevice::backend() const {
  if (id == "cpu") return Backend::cpu;
  return id.starts_with(name_of(Backend::opencl)) ? Backend::opencl : Backend::cuda;
}

bool BenchDevice::is_cpu() const {
  return id == "cpu" || description.find(", a CPU") != std::string::npos;
}

std::string BenchDevice::title() const {
  return (own_name.empty() || id == "cpu" ? id + ": " : "") + description +
         (emulated ? " (EMULATED)" : "");
}

const Score* Report::scored(const std::string& device, const std::optional<Key>& key) const {
  for (const Score& score : scores) {
    if (score.device == device && score.key == key && score.is_scored()) return &score;
  }
  return nullptr;
}

const BenchDevice& Report::device_of(const Score& score) const {
  return *std::ranges::find(devices, score.device, &BenchDevice::id);
}

std::vector<BenchDevice> Report::measured_devices() const {
  std::vector<BenchDevice> measured = devices;
  std::erase_if(measured, [&](const BenchDevice& device) {
    return std::ranges::count(scores, device.id, &Score::device) == 0;
  });
  return measured;
}

std::string spread_text(const Score& score) {
  return score.seconds.size() > 1 ? fmt::format("{:.0f}%", 100 * score.spread()) : "-";
}

std::string ratio_text(double ratio) {
  return ratio < 99.5 ? fmt::format("{:.3g}x", ratio) : fmt::format("{:.0f}x", ratio);
}

std::string report_json(const Report& report) {
  Json json = json_head(report_format,
                        {{"label", text_or_null(report.label)},
                         {"workloads", report.workloads},
                         {"compiler", report.compiler},
                         {"driver", text_or_null(report.driver)},
                         {"headline", Json::array()},
                         {"devices", Json::array()},
                         {"scores", Json::array()}},
                        {report.version, report.commit, report.date, report.arguments});
  for (const Headline& headline : headlines_of(report)) {
    json["headline"].push_back(headline_json(headline));
  }
  for (const BenchDevice& device : report.devices) {
    json["devices"].push_back({{"id", device.id},
                               {"name", text_or_null(device.own_name)},
                               {"description", device.description},
                               {"emulated", device.emulated},
                               {"driver", text_or_null(device.driver)},
                               {"pci_address", text_or_null(device.pci_address)}});
  }
  for (const Score& score : report.scores) json["scores"].push_back(score_json(score));
  return json_text(json);
}

Report parse_report(const Input& input) {
  const Json json = JsonReader::parse(input, "benchmark report", report_format);
  const JsonReader file(json, input.name);
  return file.has("environment") ? read_selftest(file) : read_report(file);
}

}  // namespace matsq::benchmark
