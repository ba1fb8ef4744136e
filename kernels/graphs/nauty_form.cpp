// Hands a graph to nauty in its own order of bits, and reads back the form and the order of the
// group.
#include "graphs/nauty_form.hpp"

#ifdef MATSQ_HAS_NAUTY
#include <array>
#include <cmath>

#ifdef MATSQ_NAUTY_OF_ONE_WORD
#define WORDSIZE 64
#define MAXN WORDSIZE
#endif

// nauty's header is C11.
#define _Thread_local \
  thread_local  // NOLINT(bugprone-reserved-identifier,readability-identifier-naming)
#include <nauty/nauty.h>

namespace matsq::kernels::graphs {
namespace {

/// nauty numbers the bits of a row from the top.
constexpr std::array<u8, 256> mirrored = [] {
  std::array<u8, 256> table{};
  for (u32 i = 1; i < table.size(); ++i) table[i] = table[i / 2] / 2 + i % 2 * 128;
  return table;
}();

CanonicalForm form_by_nauty(int n, Graph given) {
  std::array<graph, 8> rows{};
  std::array<graph, 8> canonical{};
  std::array<int, 8> labels{};
  std::array<int, 8> partition{};
  std::array<int, 8> orbits{};
  std::array<setword, 64> workspace;  // NOLINT(cppcoreguidelines-pro-type-member-init)
  for (int i = 0; i < n; ++i) rows[i] = setword{mirrored[byte_of(given, i)]} << (WORDSIZE - 8);
  // Its invariant for digraphs is made for large ones, and only slows these.
  DEFAULTOPTIONS_GRAPH(options);
  options.digraph = TRUE;
  options.getcanon = TRUE;
  statsblk statistics;
  nauty(rows.data(), labels.data(), partition.data(), nullptr, orbits.data(), &options, &statistics,
        workspace.data(), workspace.size(), 1, n, canonical.data());
  Graph form = 0;
  for (int i = 0; i < n; ++i) form |= u64{mirrored[canonical[i] >> (WORDSIZE - 8)]} << (8 * i);
  return {form, static_cast<u32>(std::lround(statistics.grpsize1))};
}

}  // namespace

FormFinder* nauty_form_finder() { return form_by_nauty; }

}  // namespace matsq::kernels::graphs
#else
matsq::kernels::graphs::FormFinder* matsq::kernels::graphs::nauty_form_finder() { return nullptr; }
#endif
