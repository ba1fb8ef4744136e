// Counts and verdicts as text.
#pragma once

#include <matsq/classes.hpp>

namespace matsq::cli {

std::string digest_text(const Tally& tally);
std::string devices_text(const std::vector<std::string>& devices);
std::string rate_text(const CountResult& result);

// Each of these is a line, or empty.
/// What a result counts, if that may be other than squares over GF(2).
std::string subject_text(const CountResult& result);
std::string assumption_text(const CountResult& result);

/// Prints verdicts as they come, in columns wide enough for size `last_n`.
class VerdictTable {
 public:
  VerdictTable(int last_n, std::uint64_t q, std::string digest_heading = "digest");
  void print_row(const Verdict& verdict);
  void print_notes() const;

 private:
  void print_wide_row(const Verdict& verdict) const;
  /// For a terminal: 80 columns, with the method and device only where they change.
  void print_narrow_row(const Verdict& verdict);

  int width_;
  std::string digest_heading_;
  bool has_heading_ = false;
  std::string worker_;
  std::string notes_;
};

/// Rows of 0 and 1 between semicolons, as `matsq sqrt` reads them.
std::string one_line(const Matrix& matrix);

/// Prints the verdict unless `is_quiet`, says each difference, and returns the exit status.
int judge(const ClassVerdict& verdict, bool is_quiet);

/// Returns the exit status, and on a mismatch says how to narrow it down.
int judge(const Verdict& verdict);

}  // namespace matsq::cli
