#include "theory/roots/root_sum.hpp"

#include <map>
#include <numeric>

#include "support/integers.hpp"
#include "theory/roots/criterion.hpp"

namespace matsq {
namespace {

/// Up to the degree `most`. A root of the part's polynomial has gcd(m, 2^(degree f) - 1) m-th roots
/// in the extension of degree f if the type divides f, and otherwise none.
std::vector<Preimages> preimages_of(int degree, std::uint64_t m, int type, long most) {
  std::vector<Preimages> found;
  for (int f = type; f <= most; f += type) {
    std::uint64_t roots =
        Integer(gcd(Integer(m), (Integer(1) << static_cast<unsigned long>(degree) * f) - 1))
            .get_ui();
    for (const Preimages& smaller : found) {
      if (f % smaller.degree == 0) roots -= smaller.degree * smaller.count;
    }
    if (roots != 0) found.push_back({f, roots / f});
  }
  return found;
}

}  // namespace

RootSum::RootSum(const PrimaryPart& part, std::uint64_t power, int type, const Observer& observer)
    : degree_(part.degree),
      k_(blocks_per_block(part, power)),
      columns_(columns_of(part)),
      preimages_(preimages_of(part.degree, power / k_, type, columns_[0])),
      observer_(observer) {
  std::vector<Weights> weights;
  for (const Preimages& kind : preimages_) {
    const auto length = static_cast<Value>(columns_[0] / kind.degree + 1);
    const Value first = program_.add_value();
    for (Value i = 1; i < 2 * length; ++i) program_.add_value();
    weights.push_back({first, first + length});
    weight_count_ += std::size_t{2} * length;
  }
  if (preimages_.size() == 1 && preimages_[0].count == 1 && preimages_[0].degree == 1) {
    result_ = chain(columns_, weights[0]);
    return;
  }

  // Several irreducibles share the Jordan blocks between them in every way.
  for (std::size_t i = 0; columns_[i] != 0; ++i) {
    if (columns_[i] == columns_[i + 1]) continue;
    sizes_.push_back(static_cast<int>(i + 1));
    blocks_.push_back(columns_[i] - columns_[i + 1]);
    states_ *= blocks_.back() + 1;
    SumOfProducts::check_steps(static_cast<double>(states_) * static_cast<double>(columns_.size()));
  }
  Table total;
  for (std::size_t i = 0; i < preimages_.size(); ++i) {
    Table raised = table_for(preimages_[i].degree, weights[i]);
    for (std::uint64_t count = preimages_[i].count; count != 0; count /= 2) {
      const bool is_last = count == 1 && i + 1 == preimages_.size();
      if (count % 2 == 1) total = total.empty() ? raised : product(total, raised, is_last);
      if (count > 1) raised = product(raised, raised, false);
    }
  }
  if (!total.empty()) result_ = total.back();
}

double RootSum::preimage_count() const {
  double sum = 0;
  for (const Preimages& kind : preimages_) sum += static_cast<double>(kind.count);
  return sum;
}

PrimeField::Element RootSum::evaluate(const PrimeField& field, bool weighted) const {
  Series<PrimeField> inputs(weighted ? 0 : weight_count_, 1);
  for (std::size_t i = 0; weighted && i < preimages_.size(); ++i) {
    const int degree = preimages_[i].degree;
    const auto weights = centraliser_weights(
        field,
        field.invert(field.residue(Integer(1) << static_cast<unsigned long>(degree_) * degree)),
        static_cast<int>(columns_[0] / degree));
    inputs.insert(inputs.end(), weights.own.begin(), weights.own.end());
    inputs.insert(inputs.end(), weights.gap.begin(), weights.gap.end());
  }
  return result_ ? program_.evaluate(field, inputs, *result_) : 0;
}

/// Over the partitions whose columns, k at a time, add up to these. It adds one column after
/// another.
std::optional<RootSum::Value> RootSum::chain(const std::vector<long>& columns, Weights weights) {
  constexpr long no_column = std::numeric_limits<long>::max();
  using States = std::map<std::pair<long, long>, Value>;  // by the last column, and what is left
  States ends{{{no_column, 0}, SumOfProducts::one}};
  for (const long sum : columns) {
    States open;
    for (const auto& [state, value] : ends) open[{state.first, sum}] = value;
    ends.clear();
    for (std::uint64_t room = k_; !open.empty(); --room) {
      throw_if_cancelled(observer_);
      States next;
      for (const auto& [state, value] : open) {
        const auto [last, left] = state;
        const long least = left == 0 ? 0 : static_cast<long>((left - 1) / room) + 1;
        for (long column = least; column <= std::min(last, left); ++column) {
          // After a zero, or the k-th column, the next sum begins.
          States& target = column == 0 || room == 1 ? ends : next;
          const auto [entry, is_new] = target.try_emplace({column, left - column});
          if (is_new) entry->second = program_.add_value();
          program_.add_product(
              entry->second, value,
              last == no_column ? SumOfProducts::one : weights.gap + last - column);
        }
      }
      for (auto& [state, value] : room == 1 ? ends : next) {
        if (state.first == 0) continue;
        const Value weighted = program_.add_value();
        program_.add_product(weighted, value, weights.own + state.first);
        value = weighted;
      }
      open = std::move(next);
    }
    if (sum == 0) break;
  }
  if (ends.empty()) return std::nullopt;
  return ends.begin()->second;
}

std::vector<long> RootSum::blocks_in(std::size_t state) const {
  std::vector<long> counts;
  for (const long most : blocks_) {
    counts.push_back(static_cast<long>(state % (most + 1)));
    state /= most + 1;
  }
  return counts;
}

/// What one irreducible of a root contributes. It makes `degree` copies of each Jordan block.
RootSum::Table RootSum::table_for(int degree, Weights weights) {
  Table table(states_);
  for (std::size_t state = 0; state < states_; ++state) {
    const std::vector<long> counts = blocks_in(state);
    if (std::ranges::any_of(counts, [&](long count) { return count % degree != 0; })) continue;
    std::vector<long> columns(sizes_.back() + 1, 0);
    for (std::size_t i = 0; i < sizes_.size(); ++i) columns[sizes_[i] - 1] = counts[i] / degree;
    std::partial_sum(columns.rbegin(), columns.rend(), columns.rbegin());
    table[state] = chain(columns, weights);
  }
  return table;
}

RootSum::Table RootSum::product(const Table& a, const Table& b, bool only_whole) {
  double pairs = 1;
  for (const long count : blocks_) pairs *= static_cast<double>((count + 1) * (count + 2)) / 2;
  if (!only_whole) SumOfProducts::check_steps(pairs);
  Table result(states_);
  for (std::size_t state = only_whole ? states_ - 1 : 0; state < states_; ++state) {
    throw_if_cancelled(observer_);
    std::vector<std::size_t> shares{0};  // the states within this one
    std::size_t place = 1;
    const std::vector<long> counts = blocks_in(state);
    for (std::size_t i = 0; i < counts.size(); place *= blocks_[i++] + 1) {
      const std::size_t added = shares.size() * counts[i];
      for (std::size_t j = 0; j < added; ++j) shares.push_back(shares[j] + place);
    }
    for (const std::size_t share : shares) {
      if (!a[share] || !b[state - share]) continue;
      if (!result[state]) result[state] = program_.add_value();
      program_.add_product(*result[state], *a[share], *b[state - share]);
    }
  }
  return result;
}

}  // namespace matsq
