// The generating functions of Miller, section 5, over any field. docs/mathematics/formula.md
// derives them. A Field has an Element, add, subtract, multiply, invert, dot and residue, as
// PrimeField does.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "theory/formula/factors.hpp"

namespace matsq {

template <class Field>
using Series = std::vector<typename Field::Element>;

/// 1/C(lambda, q) is the product over the columns of own[c_i] * gap[c_i - c_(i+1)].
template <class Field>
struct ColumnWeights {
  Series<Field> own;  ///< q^(-c^2)
  Series<Field> gap;  ///< 1 / (1/q; 1/q)_j
};

/// For x = 1/q.
template <class Field>
ColumnWeights<Field> centraliser_weights(const Field& field, const typename Field::Element& x,
                                         int last) {
  using Element = typename Field::Element;
  ColumnWeights<Field> weights{Series<Field>(last + 1, 1), Series<Field>(last + 1, 1)};
  Series<Field> x_to(last + 1, 1);
  Element pochhammer = 1;
  for (int c = 1; c <= last; ++c) {
    x_to[c] = field.multiply(x_to[c - 1], x);
    weights.own[c] = field.multiply(weights.own[c - 1], field.multiply(x_to[c - 1], x_to[c]));
    pochhammer = field.multiply(pochhammer, field.subtract(1, x_to[c]));
  }
  weights.gap[last] = field.invert(pochhammer);
  for (int j = last; j > 1; --j) {
    weights.gap[j - 1] = field.multiply(weights.gap[j], field.subtract(1, x_to[j]));
  }
  return weights;
}

/// Coefficient w is the total weight of the partitions of w that the rule allows.
/// Partitions are built from the longest column down. Once there are two, the last column is at
/// most half of the weight, which leaves about last^3 / 36 products.
template <class Field>
Series<Field> local_series(const Field& field, const ColumnRule& rule, std::uint64_t k,
                           const ColumnWeights<Field>& weights) {
  using Element = typename Field::Element;
  const int last = static_cast<int>(weights.own.size()) - 1;
  std::vector<int> shortest_before;  // [c]: the shortest column that c may follow
  for (int c = 0; c <= std::min(last, rule.longest_first); ++c) {
    shortest_before.resize(rule.longest_after(c, k) + 1, c);
  }
  const int longest_later = static_cast<int>(shortest_before.size()) - 1;

  // ending[w][c]: the partitions of w with several columns, the last of them c, before its gap.
  std::vector<Series<Field>> ending(last + 1);
  for (int w = 0; w <= last; ++w) ending[w].resize(std::min(w / 2, longest_later) + 1, 0);

  Series<Field> series(last + 1, 1);
  for (int w = 1; w <= last; ++w) {
    const auto followed_by = [&](int next) {
      const int from = shortest_before[next];
      const int count = static_cast<int>(ending[w].size()) - from;
      Element sum = 0;
      if (count > 0) sum = field.dot(&ending[w][from], &weights.gap[from - next], count);
      if (from <= w && w <= rule.longest_first) {
        sum = field.add(sum, field.multiply(weights.own[w], weights.gap[w - next]));
      }
      return sum;
    };
    series[w] = followed_by(0);
    for (int next = 1; next <= std::min({w, last - w, longest_later}); ++next) {
      ending[w + next][next] = field.multiply(weights.own[next], followed_by(next));
    }
  }
  return series;
}

/// u f'(u) / f(u), for f(0) = 1.
template <class Field>
Series<Field> logarithmic_derivative(const Field& field, const Series<Field>& f) {
  const int last = static_cast<int>(f.size()) - 1;
  const Series<Field> reversed(f.rbegin(), f.rend());
  Series<Field> result(last + 1, 0);
  for (int j = 1; j <= last; ++j) {
    result[j] =
        field.subtract(field.multiply(j, f[j]), field.dot(result.data(), &reversed[last - j], j));
  }
  return result;
}

/// 1/j for j up to `last`, with one inversion.
template <class Field>
Series<Field> reciprocals(const Field& field, int last) {
  Series<Field> result(last + 1, 1);
  typename Field::Element factorial = 1;
  for (int j = 1; j <= last; ++j) {
    result[j] = std::exchange(factorial, field.multiply(factorial, j));
  }
  typename Field::Element inverse = field.invert(factorial);
  for (int j = last; j >= 1; --j) {
    result[j] = field.multiply(result[j], inverse);
    inverse = field.multiply(inverse, j);
  }
  return result;
}

/// The product of local(factor)(z^(degree type)) to the power of its count, by its logarithmic
/// derivative.
template <class Field, class Local>
Series<Field> product_of_factors(const Field& field, const std::vector<Factor>& factors, int last,
                                 const Local& local) {
  Series<Field> reversed(last + 1, 0);  // z F'/F, from its highest coefficient down
  for (const Factor& factor : factors) {
    const int step = factor.degree * factor.type;
    const Series<Field> derivative = logarithmic_derivative(field, local(factor));
    const typename Field::Element scale = field.multiply(step, field.residue(factor.count));
    for (int j = 1; j * step <= last; ++j) {
      auto& coefficient = reversed[last - j * step];
      coefficient = field.add(coefficient, field.multiply(scale, derivative[j]));
    }
  }
  const Series<Field> one_over = reciprocals(field, last);
  Series<Field> product(last + 1, 1);
  for (int j = 1; j <= last; ++j) {
    product[j] = field.multiply(one_over[j], field.dot(product.data(), &reversed[last - j], j));
  }
  return product;
}

/// Multiplies coefficient n by |GL(n, q)|.
template <class Field>
void scale_by_group_orders(const Field& field, std::uint64_t q, Series<Field>& series) {
  typename Field::Element order = 1;
  typename Field::Element q_to_n = 1;
  for (std::size_t n = 1; n < series.size(); ++n) {
    order = field.multiply(order, q_to_n);
    q_to_n = field.multiply(q_to_n, q);
    order = field.multiply(order, field.subtract(q_to_n, 1));
    series[n] = field.multiply(series[n], order);
  }
}

/// The weights of columns that are `type` times as long.
template <class Field>
ColumnWeights<Field> stretched(ColumnWeights<Field> weights, int type) {
  const std::size_t size = (weights.own.size() - 1) / type + 1;
  for (Series<Field>* series : {&weights.own, &weights.gap}) {
    for (std::size_t c = 1; c < size; ++c) (*series)[c] = (*series)[c * type];
    series->resize(size);
  }
  return weights;
}

/// Terms 0, ..., last of a sequence with these factors.
template <class Field>
Series<Field> sequence_terms(const Field& field, const Sequence& sequence,
                             const std::vector<Factor>& factors, int last) {
  const ColumnRule& rule = entry_of(sequence.family).rule;
  const typename Field::Element x = field.invert(sequence.q);
  Series<Field> x_to(last + 1, 1);
  for (int d = 1; d <= last; ++d) x_to[d] = field.multiply(x_to[d - 1], x);
  Series<Field> terms = product_of_factors(field, factors, last, [&](const Factor& factor) {
    const int columns = last / factor.degree;
    const Series<Field> ones(columns + 1, 1);
    const ColumnWeights<Field> weights =
        sequence.classes ? ColumnWeights<Field>{ones, ones}
                         : centraliser_weights(field, x_to[factor.degree], columns);
    return local_series(field, rule, factor.k, stretched(weights, factor.type));
  });
  if (!sequence.classes) scale_by_group_orders(field, sequence.q, terms);
  return terms;
}

}  // namespace matsq
