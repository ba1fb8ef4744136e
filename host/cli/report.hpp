// Counts and verdicts as text.
#pragma once

#include <matsq/count.hpp>

namespace matsq::cli {

std::string digest_text(const Tally& tally);
std::string devices_text(const CountResult& result);
std::string rate_text(const CountResult& result);

// Each of these is a line, or empty.
/// What a result counts, if that may be other than squares over GF(2).
std::string subject_text(const CountResult& result);
std::string assumption_text(const CountResult& result);

/// Prints verdicts as they come, in columns wide enough for size `last_n`.
class VerdictTable {
 public:
  VerdictTable(int last_n, std::uint64_t q);
  void print_row(const Verdict& verdict);
  void print_notes() const;

 private:
  void print_wide_row(const Verdict& verdict) const;
  /// For a terminal: 80 columns, with the method and device only where they change.
  void print_narrow_row(const Verdict& verdict);

  int width_;
  bool has_heading_ = false;
  std::string worker_;
  std::string notes_;
};

/// Returns the exit status, and on a mismatch says how to narrow it down.
int judge(const Verdict& verdict);

}  // namespace matsq::cli
