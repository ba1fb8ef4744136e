#include "engine/plan/field_tables.hpp"

#include "support/integers.hpp"
// After gmp.h, which that brings.
#include <flint/fmpz.h>
#include <flint/fq_nmod.h>
#include <flint/nmod_poly.h>

#include <map>
#include <mutex>
#include <vector>

namespace matsq {
namespace {

/// x^degree, as an element: the Conway polynomial's lower terms, negated.
u32 reduced_top_power(u32 p, int degree) {
  if (degree == 1) return 0;  // no product needs it
  fmpz prime = p;
  fq_nmod_ctx_t context;
  fq_nmod_ctx_init_conway(context, &prime, degree, "x");
  u32 element = 0;
  for (int i = degree - 1; i >= 0; --i) {
    element = element * p + (p - nmod_poly_get_coeff_ui(context->modulus, i)) % p;
  }
  fq_nmod_ctx_clear(context);
  return element;
}

std::vector<u8> make_tables(u32 q) {
  const auto p = static_cast<u32>(characteristic(q));
  int degree = 1;
  while (kernels::to_the(p, degree) < q) ++degree;
  const u32 top_power = reduced_top_power(p, degree);
  const auto add_multiple = [&](u32 a, u32 b, u32 times) {
    u32 sum = 0;
    for (u32 place = 1; place < q; place *= p) sum += (a / place + b / place * times) % p * place;
    return sum;
  };

  std::vector<u8> tables(kernels::direct::Field{q}.table_bytes());
  for (u32 a = 0; a < q; ++a) {
    for (u32 b = 0; b < q; ++b) {
      u32 product = 0;
      for (u32 place = q / p; place != 0; place /= p) {  // Horner's rule
        product = add_multiple(product * p % q, top_power, product * p / q);
        product = add_multiple(product, a, b / place % p);
      }
      const u32 sum = add_multiple(a, b, 1);
      tables[a * q + b] = sum;
      tables[(q + a) * q + b] = product;
      if (sum == 0) tables[2 * q * q + a] = b;
      if (product == 1) tables[(2 * q + 1) * q + a] = b;
    }
  }
  return tables;
}

}  // namespace

kernels::Powers powers_over(u64 q, u64 exponent) {
  static std::mutex mutex;
  static std::map<u64, std::vector<u8>> made;
  const std::lock_guard lock(mutex);
  std::vector<u8>& tables = made[q];
  if (tables.empty()) tables = make_tables(q);
  return {exponent, static_cast<u32>(q), tables.data()};
}

}  // namespace matsq
