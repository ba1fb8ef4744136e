// The sum over the classes of roots of one primary part, each with the weight 1 / |centraliser|.
#pragma once

#include <matsq/roots.hpp>

#include "theory/roots/sum_of_products.hpp"

namespace matsq {

/// The irreducibles of a root that lead to a part, by their degree over that of the part.
struct Preimages {
  int degree;
  std::uint64_t count;
};

class RootSum {
 public:
  RootSum(const PrimaryPart& part, std::uint64_t power, int type, const Observer& observer);

  std::size_t steps() const { return program_.steps() + weight_count_; }
  double preimage_count() const;

  /// With weights, or with 1 for every class.
  PrimeField::Element evaluate(const PrimeField& field, bool weighted) const;

 private:
  using Value = SumOfProducts::Value;
  /// By how many Jordan blocks of each size have been accounted for, as one number. Zero stands for
  /// none.
  using Table = std::vector<std::optional<Value>>;

  /// Where the weights own[c] and gap[j] of centraliser_weights() lie among the values.
  struct Weights {
    Value own;
    Value gap;
  };

  std::optional<Value> chain(const std::vector<long>& columns, Weights weights);
  Table table_for(int degree, Weights weights);
  Table product(const Table& a, const Table& b, bool only_whole);
  std::vector<long> blocks_in(std::size_t state) const;

  int degree_;
  std::uint64_t k_;
  std::vector<long> columns_;
  std::vector<int> sizes_;    ///< of the Jordan blocks, each once
  std::vector<long> blocks_;  ///< how many of each
  std::vector<Preimages> preimages_;
  const Observer& observer_;
  SumOfProducts program_;
  std::size_t weight_count_ = 0;
  std::size_t states_ = 1;
  std::optional<Value> result_;
};

}  // namespace matsq
