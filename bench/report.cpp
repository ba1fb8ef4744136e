#include "report.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "formats/json.hpp"
#include "formats/text.hpp"
#include "support/errors.hpp"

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

std::vector<BenchDevice> BenchReport::measured_devices() const {
  std::vector<BenchDevice> measured = devices;
  std::erase_if(measured, [&](const BenchDevice& device) {
    return std::ranges::count(scores, device.id, &Score::device) == 0;
  });
  return measured;
}

std::string ratio_text(double ratio) {
  return ratio < 99.5 ? fmt::format("{:.3g}x", ratio) : fmt::format("{:.0f}x", ratio);
}

void validate_suites(const std::vector<std::string>& suites) {
  std::vector<std::string_view> known;
  for (const Method method : all_methods()) known.push_back(name_of(method));
  known.insert(known.end(), {"formula", "sqrt"});
  for (const std::string& suite : suites) {
    if (std::ranges::count(known, suite) > 0) continue;
    refuse("the suites are {}; not {}", fmt::join(known, ", "), in_quotes(suite));
  }
}

std::string report_json(const BenchReport& report) {
  Json json{{"format", report_format},           {"workloads", report.workloads},
            {"version", report.version},         {"commit", report.commit},
            {"compiler", report.compiler},       {"driver", text_or_null(report.driver)},
            {"date", text_or_null(report.date)}, {"arguments", report.arguments},
            {"devices", Json::array()},          {"scores", Json::array()}};
  for (const BenchDevice& device : report.devices) {
    json["devices"].push_back({{"id", device.id},
                               {"description", device.description},
                               {"emulated", device.emulated},
                               {"driver", text_or_null(device.driver)}});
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
                     {},
                     text_or_empty(file, "date")};
  for (const JsonReader& device : file.objects("devices")) {
    const std::string id = device.text("id");
    const std::string only_driver = id == "cpu" ? "" : report.driver;  // in old reports
    report.devices.push_back({id, device.text("description"), device.flag("emulated"),
                              device.has("driver") ? device.text("driver") : only_driver});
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
