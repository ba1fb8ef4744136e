// Catch2, version 2 or 3, and what many tests need.
#pragma once

#ifdef MATSQ_CATCH2_V3
#include <catch2/catch_all.hpp>
#else
#include <catch2/catch.hpp>
#endif

#include <filesystem>
#include <iostream>
#include <matsq/matsq.hpp>

#include "common/worker.hpp"

/// Ends a test case that cannot run here. CTest reports it as skipped. Catch2 2 has no such macro.
#define SKIP_UNLESS(condition)                                \
  do {                                                        \
    if (!(condition)) {                                       \
      std::cout << "SKIPPED: this needs " #condition << '\n'; \
      return;                                                 \
    }                                                         \
  } while (false)

namespace matsq::test {

Input data_file(const std::string& name);

/// Without its comments.
std::vector<std::string> data_lines(const std::string& name);

/// Terms 0, ..., 60 from one of the paper's tables.
std::vector<Integer> published(const std::string& name);

struct KnownTally {
  int n;
  Shard shard;
  u64 squares;
  u64 invertible_squares;
  u64 digest;
};

std::vector<KnownTally> known_tallies();

struct KnownPowers {
  u64 q;
  u64 power;
  int n;
  u64 count;
  u64 invertible;
};

std::vector<KnownPowers> known_powers();

/// A request for the CPU back end.
CountRequest cpu_request(int n, Method method, Shard shard = {});

/// Checks that the call throws an Error of this kind whose message has all the words.
void check_fails(Failure failure, const std::vector<std::string>& words,
                 const std::function<void()>& call);

inline void check_refused(const std::vector<std::string>& words,
                          const std::function<void()>& call) {
  check_fails(Failure::bad_input, words, call);
}

inline CheckReport terms_checked(const std::string& text, const Sequence& sequence = {}) {
  return check_terms({"terms.txt", text}, sequence);
}

inline bool contains(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

/// The text with other line endings, byte-order marks and encodings. It must be ASCII.
std::vector<std::string> saved_forms(const std::string& text);

/// A folder that is removed with its contents.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  std::string path(const std::string& name = "") const { return folder_ / name; }
  /// Returns the path.
  std::string write(const std::string& name, const std::string& bytes) const;

 private:
  std::filesystem::path folder_;
};

}  // namespace matsq::test
