// Describes conjugacy classes: each with a matrix, its counts, and random members.
#include <algorithm>
#include <random>

#include "support/parallel.hpp"
#include "theory/classes/class_sources.hpp"
#include "theory/roots/dense.hpp"

namespace matsq {
namespace {

/// The largest Jordan blocks come last, since a matrix is quicker to check if its last rows are far
/// from those of 0 and I.
Matrix representative(int n, const Divisors& divisors) {
  std::vector<Polynomial> powers;
  for (const auto& [prime, partition] : divisors) {
    for (const int exponent : partition) powers.push_back(prime.power(exponent));
  }
  std::sort(powers.begin(), powers.end());
  Matrix sum(n);
  int first = 0;
  for (const Polynomial& power : powers) {
    const int last = first + power.degree() - 1;
    for (int i = first; i <= last; ++i) {
      if (i < last) sum.set(i, i + 1, true);
      sum.set(last, i, power.coefficient(i - first));
    }
    first = last + 1;
  }
  return sum;
}

Bits random_row(int n, std::mt19937_64& random) {
  Bits row = zero_bits(n);
  for (std::uint64_t& word : row) word = random();
  row.back() >>= 64 * row.size() - n;
  return row;
}

/// Each row is drawn until it lies outside the span of those before it.
Dense random_invertible(int n, std::mt19937_64& random) {
  std::vector<Bits> rows;
  std::vector<std::pair<int, Bits>> echelon;  // each row with the place of its first 1
  while (std::ssize(rows) < n) {
    Bits row = random_row(n, random);
    Bits rest = row;
    for (const auto& [pivot, earlier] : echelon) {
      if (bit_at(rest, pivot)) add_bits(rest, earlier);
    }
    const int pivot = first_one(rest);
    if (pivot < 0) continue;
    echelon.emplace_back(pivot, std::move(rest));
    rows.push_back(std::move(row));
  }
  return Dense(rows);
}

std::vector<Matrix> random_conjugates(const Matrix& matrix, std::uint64_t count,
                                      std::mt19937_64& random, const Observer& observer) {
  std::vector<Matrix> conjugates;
  if (count == 0) return conjugates;
  const Dense dense(matrix);
  while (conjugates.size() < count) {
    throw_if_cancelled(observer);
    const Dense basis = random_invertible(matrix.size(), random);
    conjugates.push_back((basis.inverse() * dense * basis).to_matrix());
  }
  return conjugates;
}

ListedClass described(int n, const Divisors& divisors, const Observer& observer) {
  ConjugacyClass parts;
  for (const auto& [prime, partition] : divisors) {
    parts.push_back({prime.text(), prime.degree(), partition});
  }
  return {representative(n, divisors),
          parts,
          parts[0].polynomial != "x",
          centraliser_order(parts),
          class_size(parts),
          count_square_roots(parts, observer),
          {}};
}

void check_size_of_classes(const ClassRequest& request) {
  constexpr int largest_picked_n = 1024;
  constexpr std::uint64_t most_picked = 10000;
  const int n = request.n;
  if (request.pick == 0 && (n < 1 || n > largest_listed_n)) {
    refuse("classes are listed for n from 1 to {}, not {}; --pick K picks some, up to n = {}",
           largest_listed_n, n, largest_picked_n);
  }
  if (n < 1 || n > largest_picked_n) {
    refuse("classes are picked for n from 1 to {}, not {}", largest_picked_n, n);
  }
  if (request.pick > most_picked) {
    refuse("at most {} classes are picked, not {}", most_picked, request.pick);
  }
}

void check_number_of_matrices(const ClassRequest& request, std::uint64_t classes) {
  const int n = request.n;
  const std::uint64_t most = std::min(1 << 21, (1 << 29) / (n * n));
  if (classes > most) {
    refuse("n = {} takes at most {} matrices in all, so {} classes are too many", n, most, classes);
  }
  if (request.samples >= most / classes) {
    refuse("{} classes of n = {} take at most {} samples of each, not {}", classes, n,
           most / classes - 1, request.samples);
  }
}

}  // namespace

void for_each_class(const ClassRequest& request, const std::function<void(ListedClass)>& take,
                    const Observer& observer) {
  check_size_of_classes(request);
  std::optional<AllClasses> all;
  if (request.n <= largest_listed_n) all.emplace(request.n, request.invertible);
  if (all && request.pick > all->size()) {
    refuse("n = {} has only {} classes to pick, not {}", request.n, all->size(), request.pick);
  }
  const std::uint64_t count = request.pick == 0 ? all->size() : request.pick;
  check_number_of_matrices(request, count);

  std::mt19937_64 random(request.seed);
  const ProgressReporter progress(fmt::format("classes of n = {}", request.n), observer);
  std::uint64_t done = 0;
  const auto hand_over = [&](const Divisors& divisors) {
    throw_if_cancelled(observer);
    ListedClass listed = described(request.n, divisors, observer);
    listed.samples = random_conjugates(listed.matrix, request.samples, random, observer);
    take(std::move(listed));
    ++done;
    if (done % (count / 1000 + 1) == 0) {
      progress.report(static_cast<double>(done) / static_cast<double>(count));
    }
  };
  if (request.pick == 0) {
    for (std::size_t i = 0; i < all->size(); ++i) hand_over(all->at(i));
  } else {
    pick_classes(request, all, hand_over, observer);
  }
}

std::vector<ListedClass> list_classes(const ClassRequest& request, const Observer& observer) {
  std::vector<ListedClass> classes;
  for_each_class(
      request, [&](ListedClass listed) { classes.push_back(std::move(listed)); }, observer);
  return classes;
}

std::string elementary_divisors(const ConjugacyClass& conjugacy_class) {
  std::string text;
  for (const PrimaryPart& part : conjugacy_class) {
    for (const int exponent : part.partition) {
      text += text.empty() ? "" : ", ";
      text += exponent == 1
                  ? part.polynomial
                  : fmt::format(fmt::runtime(part.polynomial == "x" ? "{}^{}" : "({})^{}"),
                                part.polynomial, exponent);
    }
  }
  return text;
}

}  // namespace matsq
