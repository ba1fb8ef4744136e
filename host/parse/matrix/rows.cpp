#include "parse/matrix/notations.hpp"

namespace matsq {
namespace {

[[noreturn]] void too_large(const PastedText& source, std::string_view place) {
  source.refuse_at(place, "the matrix is larger than the limit of {0} x {0}", Matrix::max_size);
}

constexpr std::string_view ones =
    "Mod(1, 2)|Mod(1,2)|Z(2)^0|Z(2)|True|true|TRUE|np.True_|GF(1, order=2)|0b1|0x1|0x01|1L|1u|+1";
constexpr std::string_view zeros =
    "Mod(0, 2)|Mod(0,2)|0*Z(2)|False|false|FALSE|np.False_|GF(0, order=2)|0b0|0x0|0x00|0L|0u|.|⋅|·";

}  // namespace

std::optional<bool> entry_value(std::string_view text) {
  if (text == "0" || text == "1") return text == "1";
  if (text.size() > 40) return std::nullopt;
  if (is_among(text, ones) || is_among(text, zeros)) return is_among(text, ones);
  // NumPy 2 prints a scalar as np.int64(1).
  if (text.ends_with(')') && take_phrase(text, "np.int#(|np.uint#(|np.float#(")) {
    text.remove_suffix(1);
  }
  // Such as 1. or 1.000e+00.
  const bool one = take(text, "1");
  if (!one && !take(text, "0")) return std::nullopt;
  if (take(text, ".")) skip(text, "0");
  if (take(text, "e+0") || take(text, "E+0") || take(text, "e0")) skip(text, "0");
  return text.empty() ? std::optional(one) : std::nullopt;
}

bool is_digit_row(std::string_view text) {
  take(text, "0b");
  return all_digits(text);
}

void Rows::add_entry(std::string_view text) {
  if (const std::optional<bool> value = entry_value(text)) {
    add(*value, text);
    return;
  }
  if (is_among(text, "...|..|\u2026|\u22EE|\u22EF|\\dots|\\cdots|\\ldots")) {
    source_.refuse_at(text, "{} stands for what NumPy or pandas left out; print it in full",
                      in_quotes(text));
  }
  check_ring(source_, text.substr(0, 100));
  throw OtherRing(source_.error_at(
      text, "row {}, column {}: {} is not 0 or 1; only GF(2) is read{}", ends_.size() + 1,
      entries_.size() - row_start() + 1, text.empty() ? "an empty entry" : in_quotes(text),
      starts_with_phrase(text, "%|//|\\\\") ? ". If it starts a comment, delete that" : ""));
}

void Rows::add_digits(std::string_view digits) {
  take(digits, "0b");
  while (!digits.empty()) add_entry(take_character(digits));
}

void Rows::add(bool entry, std::string_view place) {
  if (entries_.size() == std::size_t{Matrix::max_size} * Matrix::max_size ||
      (!may_be_flat && entries_.size() - row_start() == Matrix::max_size)) {
    too_large(source_, place);
  }
  entries_.push_back(entry);
}

void Rows::end_row(std::string_view place) {
  if (!is_row_empty()) ends_.push_back({entries_.size(), place});
}

void Rows::join_rows() {
  if (!ends_.empty()) ends_.erase(ends_.begin(), ends_.end() - 1);
}

Matrix Rows::matrix(std::optional<std::uint64_t> size, std::string_view place,
                    bool by_columns) const {
  if (ends_.empty()) source_.refuse_at(place, "there is no matrix, only an empty list");
  const std::size_t width = ends_[0].entries;
  for (std::size_t i = 1; i < ends_.size(); ++i) {
    const std::size_t length = ends_[i].entries - ends_[i - 1].entries;
    if (length == width) continue;
    source_.refuse_at(ends_[i].place, "row {}, column {}: the row has {} entries, but row 1 has {}",
                      i + 1, std::min(length, width) + 1, length, width);
  }
  const bool is_flat = size && ends_.size() == 1;
  const int n =
      checked_size(source_, place, is_flat ? *size : ends_.size(), is_flat ? *size : width);
  if (std::ssize(entries_) != std::ptrdiff_t{n} * n) {
    source_.refuse_at(place, "a matrix of size {} has {} entries, not {}", n, n * n, width);
  }
  if (!is_flat && size && *size != ends_.size()) {
    source_.refuse_at(place, "the size is given as {}, but the matrix has {} rows", *size, n);
  }
  Matrix matrix(n);
  for (int i = 0; i < n * n; ++i) {
    if (entries_[i]) matrix.set(by_columns ? i % n : i / n, by_columns ? i / n : i % n, true);
  }
  return matrix;
}

int checked_size(const PastedText& source, std::string_view place, std::uint64_t rows,
                 std::uint64_t columns) {
  if (std::max(rows, columns) > Matrix::max_size) too_large(source, place);
  if (rows != columns) {
    source.refuse_at(place, "the matrix is not square: it has {} row{} and {} column{}", rows,
                     rows == 1 ? "" : "s", columns, columns == 1 ? "" : "s");
  }
  if (rows == 0) source.refuse_at(place, "there is no matrix of size 0");
  return static_cast<int>(rows);
}

}  // namespace matsq
