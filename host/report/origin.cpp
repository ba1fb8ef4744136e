#include "report/origin.hpp"

#include <mutex>

#include "support/build_info.hpp"
#include "support/units.hpp"

namespace matsq {
namespace {

struct RecordedArguments {
  std::mutex mutex;
  std::vector<std::string> words;
};

RecordedArguments& recorded_arguments() {
  static RecordedArguments recorded;
  return recorded;
}

}  // namespace

void record_arguments(const std::vector<std::string>& arguments) {
  const std::lock_guard lock(recorded_arguments().mutex);
  recorded_arguments().words = arguments;
}

Origin present_origin() {
  const std::lock_guard lock(recorded_arguments().mutex);
  return {std::string(version()), std::string(build_commit()), today(), recorded_arguments().words};
}

Json json_head(int format, const Json& fields, const Origin& origin) {
  Json json{{"format", format},
            {"version", origin.version},
            {"commit", text_or_null(origin.commit)},
            {"date", text_or_null(origin.date)},
            {"arguments", origin.arguments}};
  json.update(fields);
  return json;
}

}  // namespace matsq
