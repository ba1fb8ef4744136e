// Picks classes on which code is likely to go wrong.
//
// Problem. A random matrix is nearly cyclic: most of its irreducibles have one short Jordan block.
// That tests little, and from n = 17 on there are too many classes to try them all.
//
// Strategy. Draw the class of a root, with a shape that is rare among matrices, and square it. A
// Jordan block of size s then falls into two, of s/2 rounded up and down. For a class that is no
// square, move one box of one partition, so that it only just fails.
//
// The standard library's distributions differ between its implementations, so only the generator's
// own words are used, each in a statement of its own.
#include <algorithm>
#include <cmath>
#include <map>
#include <random>
#include <set>

#include "support/errors.hpp"
#include "theory/classes/class_sources.hpp"
#include "theory/roots/criterion.hpp"

namespace matsq {
namespace {

using Partition = std::vector<int>;
using Parts = std::map<Polynomial, Partition>;

enum class Style {
  linear,      ///< only x and x + 1
  large,       ///< one irreducible of any degree
  repeated,    ///< one of up to half the size, two to four times
  one_degree,  ///< several irreducibles of one degree
  small,       ///< many of low degree
};
constexpr int style_count = 5;

void put_in_order(Partition& partition) {
  std::erase(partition, 0);
  std::ranges::sort(partition, std::greater{});
}

void square_parts(Parts& parts) {
  for (auto& [prime, partition] : parts) {
    Partition halves;
    for (const int size : partition) halves.insert(halves.end(), {size - size / 2, size / 2});
    put_in_order(halves);
    partition = halves;
  }
}

class Picker {
 public:
  Picker(const ClassRequest& request, const Observer& observer)
      : request_(request), observer_(observer), random_(~request.seed) {}

  /// From 0 to bound - 1.
  int below(std::size_t bound) { return static_cast<int>(random_() % bound); }

  /// Every other one is a square. Of the rest, one in eight is left as it was drawn, and the others
  /// are near misses.
  Divisors draw(std::uint64_t number) {
    const auto style = static_cast<Style>(number / 2 % style_count);
    Parts parts = draw_root(style);
    if (number % 16 == 15) return {parts.begin(), parts.end()};
    square_parts(parts);
    // A class whose irreducibles have one box each has none to move, as always at n = 1.
    constexpr int most_draws = 10;
    const bool wants_square = number % 2 == 0;
    for (int turn = 0; turn < most_draws && !wants_square; ++turn) {
      if (move_one_box(parts)) break;
      parts = draw_root(style);
      square_parts(parts);
    }
    return {parts.begin(), parts.end()};
  }

 private:
  int up_to(int most) { return 1 + below(std::max(most, 1)); }

  Polynomial irreducible(int degree) {
    for (;;) {
      throw_if_cancelled(observer_);
      Polynomial polynomial = Polynomial::monomial(degree);
      for (int i = 0; i < degree; ++i) polynomial.set_coefficient(i, below(2) == 1);
      if (degree > 1 || request_.invertible) polynomial.set_coefficient(0, true);
      if (polynomial.is_irreducible()) return polynomial;
    }
  }

  /// Gives an irreducible of that degree so many more boxes: in short Jordan blocks, in middling
  /// ones, or in blocks of any length.
  void add_part(Parts& parts, int degree, int boxes) {
    Partition& partition = parts[irreducible(degree)];
    const int longest[] = {4, 2 * static_cast<int>(std::sqrt(boxes)), boxes};
    const int bound = longest[below(3)];
    room_ -= degree * boxes;
    while (boxes > 0) {
      partition.push_back(up_to(std::min(bound, boxes)));
      boxes -= partition.back();
    }
    put_in_order(partition);
  }

  Parts draw_root(Style style) {
    const int n = request_.n;
    room_ = n;
    Parts parts;
    if (style == Style::large) add_part(parts, up_to(n), 1);
    if (style == Style::repeated && n >= 2) {
      const int degree = up_to(n / 2);
      add_part(parts, degree, 1 + up_to(std::min(3, n / degree - 1)));
    }
    if (style == Style::one_degree && n >= 4) {
      const int degree = up_to(n / 4);
      for (int count = 0; count < 6 && room_ >= 2 * degree; ++count) {
        add_part(parts, degree, up_to(std::min(4, room_ / degree / 2)));
      }
    }
    while (room_ > 0) {
      const int degree = style == Style::linear ? 1 : up_to(std::min(8, room_));
      const int share = style == Style::small ? room_ / 4 : room_;
      add_part(parts, degree, up_to(share / degree));
    }
    return parts;
  }

  /// So that the class is no square. False if it finds no way.
  bool move_one_box(Parts& parts) {
    constexpr int tries = 100;
    for (int turn = 0; turn < tries; ++turn) {
      Partition& partition = std::next(parts.begin(), below(parts.size()))->second;
      Partition moved = partition;
      moved.push_back(0);
      --moved[below(partition.size())];
      ++moved[below(moved.size())];
      put_in_order(moved);
      if (!first_uneven_group(moved, 2)) continue;
      partition = moved;
      return true;
    }
    return false;
  }

  const ClassRequest& request_;
  const Observer& observer_;
  std::mt19937_64 random_;
  int room_ = 0;  ///< the rows that the root being drawn has yet to fill
};

}  // namespace

void pick_classes(const ClassRequest& request, const std::optional<AllClasses>& all,
                  const std::function<void(const Divisors&)>& take, const Observer& observer) {
  // A small size has few classes of a style, or none that is new.
  constexpr int most_repeats = 20;
  Picker picker(request, observer);
  std::set<Divisors> taken;
  int repeats = 0;
  while (taken.size() < request.pick) {
    Divisors divisors;
    if (repeats < most_repeats || !all) {
      // Adding an even number changes the style, but not whether it is a square.
      divisors = picker.draw(taken.size() + 2 * (repeats / 4));
    } else {
      divisors = all->at(picker.below(all->size()));
    }
    const bool is_new = taken.insert(divisors).second;
    repeats = is_new ? 0 : repeats + 1;
    if (is_new) take(divisors);
  }
}

}  // namespace matsq
