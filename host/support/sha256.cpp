// SHA-256, as FIPS 180-4 defines it.
#include "support/sha256.hpp"

#include <fmt/ranges.h>

#include <array>
#include <bit>
#include <matsq/core.hpp>

namespace matsq {
namespace {

using HashWord = std::uint32_t;
using HashState = std::array<HashWord, 8>;
constexpr std::size_t hashed_block_bytes = 64;

/// The first 32 bits after the point, in a root of each of the first primes.
template <std::size_t Count>
std::array<HashWord, Count> fractions_of_roots(int degree) {
  std::array<HashWord, Count> fractions{};
  Integer prime = 1;
  for (HashWord& fraction : fractions) {
    mpz_nextprime(prime.get_mpz_t(), prime.get_mpz_t());
    Integer root = prime << 32 * degree;
    mpz_root(root.get_mpz_t(), root.get_mpz_t(), degree);
    fraction = static_cast<HashWord>(root.get_ui());
  }
  return fractions;
}

void add_block(HashState& state, std::string_view block) {
  using std::rotr;
  static const std::array<HashWord, 64> constants = fractions_of_roots<64>(3);
  std::array<HashWord, 64> words{};
  for (std::size_t i = 0; i < hashed_block_bytes; ++i) {
    words[i / 4] = words[i / 4] << 8 | static_cast<unsigned char>(block[i]);
  }
  for (std::size_t i = 16; i < words.size(); ++i) {
    const HashWord early = words[i - 15];
    const HashWord late = words[i - 2];
    words[i] = words[i - 16] + (rotr(early, 7) ^ rotr(early, 18) ^ early >> 3) + words[i - 7] +
               (rotr(late, 17) ^ rotr(late, 19) ^ late >> 10);
  }
  HashState working = state;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const auto [a, b, c, d, e, f, g, h] = working;
    const HashWord choice = (e & f) ^ (~e & g);
    const HashWord majority = (a & b) ^ (a & c) ^ (b & c);
    const HashWord first =
        h + (rotr(e, 6) ^ rotr(e, 11) ^ rotr(e, 25)) + choice + constants[i] + words[i];
    const HashWord second = (rotr(a, 2) ^ rotr(a, 13) ^ rotr(a, 22)) + majority;
    working = {first + second, a, b, c, d + first, e, f, g};
  }
  for (std::size_t i = 0; i < state.size(); ++i) state[i] += working[i];
}

/// Returns what is left after the whole blocks.
std::string_view add_blocks(HashState& state, std::string_view bytes) {
  for (; bytes.size() >= hashed_block_bytes; bytes.remove_prefix(hashed_block_bytes)) {
    add_block(state, bytes);
  }
  return bytes;
}

}  // namespace

std::string sha256(std::string_view bytes) {
  HashState state = fractions_of_roots<8>(2);
  // The rest is followed by a one, by zeros, and by the number of bits.
  std::string end(add_blocks(state, bytes));
  end += '\x80';
  while (end.size() % hashed_block_bytes != hashed_block_bytes - 8) end += '\0';
  const std::uint64_t bits = std::uint64_t{8} * bytes.size();
  for (int shift = 56; shift >= 0; shift -= 8) end += static_cast<char>(bits >> shift);
  add_blocks(state, end);
  return fmt::format("{:08x}", fmt::join(state, ""));
}

}  // namespace matsq
