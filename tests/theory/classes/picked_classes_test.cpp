// Picked classes are checked by ranks, with arithmetic that shares nothing with the code that made
// them.
#include <bitset>
#include <set>

#include "harness/test.hpp"
#include "support/sha256.hpp"
#include "support/text.hpp"

namespace matsq::test {
namespace {

using WideRow = std::bitset<192>;
using WideRows = std::vector<WideRow>;

WideRows wide_rows(const Matrix& matrix) {
  WideRows rows(matrix.size());
  for (int i = 0; i < matrix.size(); ++i) {
    for (int j = 0; j < matrix.size(); ++j) rows[i][j] = matrix.get(i, j);
  }
  return rows;
}

WideRows wide_product(const WideRows& a, const WideRows& b) {
  WideRows product(a.size());
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t j = 0; j < a.size(); ++j) {
      if (a[i][j]) product[i] ^= b[j];
    }
  }
  return product;
}

int wide_nullity(WideRows rows) {
  int nullity = 0;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    std::size_t pivot = 0;
    while (pivot < rows.size() && !rows[i][pivot]) ++pivot;
    nullity += pivot == rows.size() ? 1 : 0;
    for (std::size_t j = i + 1; j < rows.size() && pivot < rows.size(); ++j) {
      if (rows[j][pivot]) rows[j] ^= rows[i];
    }
  }
  return nullity;
}

WideRow coefficients_of(const std::string& polynomial) {
  WideRow coefficients;
  for (const std::string_view spaced : split(polynomial, '+')) {
    const std::string_view term = trim(spaced);
    if (term.starts_with("x^")) {
      coefficients.set(parse_unsigned(term.substr(2)).value());
    } else {
      coefficients.set(term == "x" ? 1 : 0);
    }
  }
  return coefficients;
}

WideRows value_of(const PrimaryPart& part, const WideRows& matrix) {
  const WideRow coefficients = coefficients_of(part.polynomial);
  WideRows value(matrix.size());
  for (int power = part.degree; power >= 0; --power) {
    value = wide_product(value, matrix);
    for (std::size_t i = 0; i < value.size() && coefficients[power]; ++i) value[i].flip(i);
  }
  return value;
}

/// Berlekamp: modulo a power of an irreducible, only 0 and 1 are their own squares; and squaring is
/// one to one only if that power is the first.
bool is_irreducible_by_ranks(const PrimaryPart& part) {
  const WideRow modulus = coefficients_of(part.polynomial);
  WideRows squaring;
  WideRow power = 1;
  for (int i = 0; i < 2 * part.degree; ++i) {
    if (i % 2 == 0) squaring.push_back(power);
    power <<= 1;
    if (power[part.degree]) power ^= modulus;
  }
  const bool is_squarefree = wide_nullity(squaring) == 0;
  for (int i = 0; i < part.degree; ++i) squaring[i].flip(i);
  return is_squarefree && wide_nullity(squaring) == 1;
}

bool has_class(const Matrix& matrix, const ConjugacyClass& parts) {
  const WideRows rows = wide_rows(matrix);
  int size = 0;
  for (const PrimaryPart& part : parts) {
    const WideRows value = value_of(part, rows);
    WideRows power = value;
    int nullity = 0;
    for (int exponent = 1; exponent <= part.partition[0] + 1; ++exponent) {
      const auto reaches = [&](int block) { return block >= exponent; };
      nullity += part.degree * static_cast<int>(std::ranges::count_if(part.partition, reaches));
      if (wide_nullity(power) != nullity) return false;
      power = wide_product(power, value);
    }
    size += nullity;
  }
  return size == matrix.size();
}

/// An odd column of a square's partition stands alone (Miller, section 4).
bool belongs_to_square(const std::vector<int>& partition) {
  std::multiset<long> columns;
  for (int i = 0; i < std::ranges::max(partition); ++i) {
    columns.insert(std::ranges::count_if(partition, [&](int block) { return block > i; }));
  }
  return std::ranges::none_of(columns, [&](long c) { return c % 2 == 1 && columns.count(c) > 1; });
}

bool is_near_miss(const ConjugacyClass& parts) {
  std::vector<std::vector<int>> faulty;
  for (const PrimaryPart& part : parts) {
    if (!belongs_to_square(part.partition)) faulty.push_back(part.partition);
  }
  if (faulty.size() != 1) return false;
  for (std::size_t from = 0; from < faulty[0].size(); ++from) {
    for (std::size_t to = 0; to <= faulty[0].size(); ++to) {
      std::vector<int> moved = faulty[0];
      moved.push_back(0);
      --moved[from];
      ++moved[to];
      if (belongs_to_square(moved)) return true;
    }
  }
  return false;
}

}  // namespace

TEST_CASE("picked classes and their samples have the ranks that they claim", "[theory]") {
  for (const auto& [n, count] : {std::pair(3, 14), {17, 40}, {33, 20}, {65, 10}, {129, 6}}) {
    for (const ListedClass& listed : list_classes({n, false, 1, 37, static_cast<u64>(count)})) {
      CAPTURE(n, elementary_divisors(listed.conjugacy_class));
      const ConjugacyClass& parts = listed.conjugacy_class;
      CHECK(std::ranges::all_of(parts, is_irreducible_by_ranks));
      CHECK(has_class(listed.matrix, parts));
      CHECK(has_class(listed.samples.at(0), parts));
      CHECK(std::ranges::all_of(parts, belongs_to_square, &PrimaryPart::partition) ==
            (listed.root_count > 0));
      CHECK((wide_nullity(wide_rows(listed.matrix)) == 0) == listed.invertible);
    }
  }
}

TEST_CASE("picked classes are different, half of them squares, and most others near misses",
          "[theory]") {
  std::set<std::string> names;
  std::set<int> degrees;
  int squares = 0;
  int near_misses = 0;
  std::size_t most_blocks = 0;
  for (const ListedClass& listed : list_classes({20, false, 0, 1, 1000})) {
    names.insert(elementary_divisors(listed.conjugacy_class));
    squares += sgn(listed.root_count);
    near_misses += is_near_miss(listed.conjugacy_class) ? 1 : 0;
    for (const PrimaryPart& part : listed.conjugacy_class) {
      degrees.insert(part.degree);
      most_blocks = std::max(most_blocks, part.partition.size());
    }
  }
  CHECK(names.size() == 1000);
  CHECK((squares >= 500 && squares < 600));
  CHECK(near_misses > 375);
  CHECK(degrees.size() == 20);
  CHECK(most_blocks >= 12);
  CHECK(std::ranges::all_of(list_classes({40, true, 0, 1, 20}), &ListedClass::invertible));
}

TEST_CASE("a seed gives the same picked classes and samples on every machine", "[theory]") {
  const auto hash_with = [](u64 seed) {
    std::string text;
    for (const ListedClass& listed : list_classes({70, false, 1, seed, 20})) {
      text += to_text(listed.matrix) + to_text(listed.samples[0]);
    }
    return sha256(text).substr(0, 16);
  };
  CHECK(hash_with(1) == "27975f93a681a536");
  CHECK(hash_with(2) != hash_with(1));
}

TEST_CASE("a request for too many picked classes is refused", "[theory]") {
  check_refused({"1 to 1024"}, [] { list_classes({1025, false, 0, 1, 1}); });
  check_refused({"--pick"}, [] { list_classes({17}); });
  check_refused({"only 6 classes"}, [] { list_classes({2, false, 0, 1, 7}); });
  check_refused({"at most 512 matrices"}, [] { list_classes({1024, false, 0, 1, 513}); });
  check_refused({"at most 4 samples"}, [] { list_classes({1024, false, 5, 1, 100}); });
  check_refused({"at most 10000"}, [] { list_classes({20, false, 0, 1, 10001}); });
}

}  // namespace matsq::test
