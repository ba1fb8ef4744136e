// Every intermediate value of the paper's fast algorithm, for testing another implementation of it.
//
// The algorithm counts the p-th powers over GF(q), where p is the characteristic. It expands
//
//   F(z) = the product over the degrees d of f(z^d, q^d)^(exponent of d),
//   f(u, q) = the sum of u^|lambda| / C(lambda, q) over the partitions lambda of p-th powers,
//
// and multiplies coefficient n of F by the order of GL(n, q).
#pragma once

#include <matsq/formula.hpp>

#pragma GCC visibility push(default)
namespace matsq {

using Rational = mpq_class;

struct PartitionStep {
  std::vector<int> blocks;  ///< the sizes of its Jordan blocks, the largest first
  /// C(lambda, q^d) for d = 1, 2, ..., as long as d times the weight is at most n.
  std::vector<Integer> centraliser_orders;
};

struct DegreeStep {
  int degree = 0;
  Integer irreducibles;          ///< the number of monic irreducible polynomials, X included
  Integer exponent;              ///< of its factor: the same, but without X for invertible matrices
  std::vector<Rational> factor;  ///< the coefficients of f(u, q^d), for the weights 0 to n / d
};

struct FormulaSteps {
  Sequence sequence;
  int n = 0;
  std::optional<std::uint64_t> modulus;  ///< if every value is a residue
  /// By their weight, from 0 to n. Weight 0 has the empty partition, with no centraliser orders.
  std::vector<std::vector<PartitionStep>> partitions;
  std::vector<DegreeStep> degrees;               ///< from 1 to n
  std::vector<Integer> gl_orders;                ///< from 0 to n
  std::vector<Rational> series;                  ///< the coefficients 0 to n of F
  std::vector<Rational> logarithmic_derivative;  ///< the coefficients 0 to n - 1 of F'/F
  std::vector<Integer> terms;                    ///< from 0 to n
};

/// Whether it is the paper's case: matrices, not classes, that are p-th powers in characteristic p.
bool has_steps(const Sequence& sequence);

/// The largest n that formula_steps() takes: 40 for q up to 16, and otherwise 20.
int max_steps_term(const Sequence& sequence);

/// Throws Failure::mismatch unless the steps multiply out to the terms of formula().
FormulaSteps formula_steps(const Sequence& sequence, int n, const Observer& observer = {});

/// Every value as a residue, so that a fraction a/b becomes a times the inverse of b. Throws
/// Failure::bad_input, and names the denominator, if one has no inverse.
FormulaSteps reduce_modulo(FormulaSteps steps, std::uint64_t modulus);

std::string to_json(const FormulaSteps& steps);

}  // namespace matsq
#pragma GCC visibility pop
