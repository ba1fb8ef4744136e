#include "report.hpp"

#include <algorithm>

#include "formats/json.hpp"

namespace matsq::benchmark {
namespace {

constexpr int report_format = 1;

Json text_or_null(const std::string& text) { return text.empty() ? Json() : Json(text); }

std::string text_or_empty(const JsonReader& object, const char* key) {
  return object.has(key) ? object.text(key) : "";
}

Json score_json(const Score& score) {
  Json json{{"device", score.device}, {"name", score.name}};
  for (const auto& [key, text] : {std::pair{"limit", score.limit},
                                  {"baseline", score.baseline},
                                  {"smaller", score.smaller},
                                  {"no_score", score.no_score}}) {
    if (!text.empty()) json[key] = text;
  }
  json["wrong"] = score.wrong;
  if (!score.is_scored()) return json;
  json["seconds"] = score.seconds;
  json["median_seconds"] = score.median();
  json["spread"] = score.spread();
  if (score.projects_to_n != 0) json["projects_to_n"] = score.projects_to_n;
  if (score.matrices > 0) {
    json["matrices"] = score.matrices;
    json["matrices_per_second"] = 1 / score.cost();
  }
  return json;
}

Score read_score(const JsonReader& object) {
  Score score{object.text("device"), object.text("name"), text_or_empty(object, "limit"),
              text_or_empty(object, "baseline"), text_or_empty(object, "smaller")};
  score.no_score = text_or_empty(object, "no_score");
  score.wrong = object.flag("wrong");
  if (object.has("projects_to_n")) {
    score.projects_to_n = static_cast<int>(object.whole("projects_to_n", 1, 8));
  }
  if (object.has("matrices")) score.matrices = object.number("matrices");
  if (score.no_score.empty()) score.seconds = object.positive_numbers("seconds");
  return score;
}

}  // namespace

const Score* BenchReport::scored(const std::string& device, const std::string& name) const {
  for (const Score& score : scores) {
    if (score.device == device && score.name == name && score.is_scored()) return &score;
  }
  return nullptr;
}

std::string report_json(const BenchReport& report) {
  Json json{{"format", report_format},       {"workloads", report.workloads},
            {"version", report.version},     {"commit", report.commit},
            {"compiler", report.compiler},   {"driver", text_or_null(report.driver)},
            {"arguments", report.arguments}, {"devices", Json::array()},
            {"scores", Json::array()}};
  for (const BenchDevice& device : report.devices) {
    json["devices"].push_back(
        {{"id", device.id}, {"description", device.description}, {"emulated", device.emulated}});
  }
  for (const Score& score : report.scores) json["scores"].push_back(score_json(score));
  return json_text(json);
}

BenchReport parse_report(const Input& input) {
  const Json json = JsonReader::parse(input, "benchmark report", report_format);
  const JsonReader file(json, input.name);
  BenchReport report{static_cast<int>(file.whole("workloads", 1, 1000)),
                     file.text("version"),
                     file.text("commit"),
                     file.text("compiler"),
                     text_or_empty(file, "driver"),
                     file.texts("arguments"),
                     {},
                     {}};
  for (const JsonReader& device : file.objects("devices")) {
    report.devices.push_back(
        {device.text("id"), device.text("description"), device.flag("emulated")});
  }
  for (const JsonReader& score : file.objects("scores")) report.scores.push_back(read_score(score));
  for (const Score& score : report.scores) {
    if (std::ranges::count(report.devices, score.device, &BenchDevice::id) != 1) {
      file.reject("scores", "names a device that is not listed once");
    }
  }
  return report;
}

}  // namespace matsq::benchmark
