// Where a JSON file comes from. Every object that matsq writes starts with json_head().
#pragma once

#include "report/json.hpp"

namespace matsq {

/// Empty where an earlier release did not record it.
struct Origin {
  std::string version;
  std::string commit;
  std::string date;
  std::vector<std::string> arguments;
};

/// This build, today, and what record_arguments() was given.
Origin present_origin();

/// The format and the origin, and then the fields.
Json json_head(int format, const Json& fields, const Origin& origin = present_origin());

}  // namespace matsq
