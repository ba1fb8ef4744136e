#include "theory/formula/residues.hpp"

namespace matsq {

std::vector<mp_limb_t> choose_primes(std::size_t count, std::uint64_t q, int last) {
  std::vector<mp_limb_t> primes;
  for (mp_limb_t prime = mp_limb_t{1} << PrimeField::guaranteed_bits; primes.size() < count;) {
    prime = n_nextprime(prime, 1);
    const PrimeField field(prime);
    int order = 1;
    for (mp_limb_t x = q; x != 1 && order <= last; x = field.multiply(x, q)) ++order;
    if (order > last) primes.push_back(prime);
  }
  return primes;
}

}  // namespace matsq
