// Reads lines that start with n, I and PARTS, and prints the portable path's tally of each shard in
// the columns of known-tallies.txt. Its argument is the method.
#include <iomanip>
#include <iostream>
#include <string>

#include "methods.hpp"

int main(int argc, char** argv) {
  using namespace matsq::kernels;
  const std::string name = argc > 1 ? argv[1] : "";
  const auto method = std::ranges::find(methods(), name, &MethodEntry::name);
  if (method == methods().end()) return 2;
  const Implementation& implementation = *method->implementation;
  const auto worker = implementation.on_cpu({cpu::instruction_sets().back(), 2});
  int n = 0;
  matsq::u64 index = 0;
  matsq::u64 parts = 0;
  for (std::string rest; std::cin >> n >> index >> parts && std::getline(std::cin, rest);) {
    const matsq::u64 words = bitset_words(n) / parts;  // all known shards divide evenly
    Control control;
    const Tally tally =
        worker
            ->run(words_unit(implementation.shape(n), index * words, (index + 1) * words), control)
            .tally;
    std::cout << std::dec << n << ' ' << index << ' ' << parts << ' ' << tally.squares << ' '
              << tally.invertible_squares << ' ' << std::hex << std::setfill('0') << std::setw(16)
              << tally.digest << '\n';
  }
}
