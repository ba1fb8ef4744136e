// People post the report of a self-test in public. We never ask for a host name, a user name or a
// UUID, but paths and the messages of drivers can contain them, so they are taken out.
#pragma once

#include "report/json.hpp"

namespace matsq::self_test {

struct Anonymiser {
  std::string home;
  std::string user;
  std::string host;  ///< without its domain

  static Anonymiser for_this_process();

  /// Replaces the home folder, the two names and every UUID.
  std::string clean_text(std::string text) const;

  /// Does the same to every string that may hold a path. The others are our own words, which must
  /// stay even on a host that is called "cuda" or "gray".
  Json clean_paths(Json json) const;
};

}  // namespace matsq::self_test
