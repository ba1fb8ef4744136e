// Matrices with a chosen block structure. Random matrices almost never have repeated blocks.
#pragma once

#include <matsq/roots.hpp>
#include <random>

namespace matsq::benchmark {

/// The companion matrix of a polynomial, given by its bits, to a power.
struct CompanionBlock {
  std::uint32_t polynomial;
  int exponent;
};

/// The direct sum of the blocks, in a random basis.
Matrix scrambled_sum(const std::vector<CompanionBlock>& blocks, std::mt19937_64& random);

Matrix random_matrix(int size, std::mt19937_64& random);

}  // namespace matsq::benchmark
