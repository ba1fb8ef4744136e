#include "sliced/passes.hpp"

#include <iostream>
#include <random>

#include "engine/plan/kinds.hpp"
#include "engine/workers/devices.hpp"
#include "engine/workers/known_answer.hpp"
#include "harness/test.hpp"
#include "harness/tested_worker.hpp"
#include "sliced/plain.hpp"
#include "sliced/search.hpp"

namespace matsq::test {
namespace {

constexpr kernels::Shape seven{7, 4};

const std::vector<Kind>& kinds_of_seven() {
  static const std::vector<Kind> kinds = list_kinds(seven.n, seven.k);
  return kinds;
}

/// A seeded slice of that kind. The listed ones are sparse, which a typical slice is not.
u64 member_of(const Kind& kind) {
  std::mt19937_64 random(kind.index);
  u64 matrix = kind.slice << slice_log(seven);
  for (int turn = 0; turn < 200; ++turn) {
    const auto i = static_cast<int>(random() % 7);
    const auto j = static_cast<int>(random() % 7);
    // The last rows must not take in any of the first.
    if (i == j || (i >= seven.m && j < seven.m)) continue;
    matrix ^= kernels::row_of(7, matrix, j) << (7 * i);
    matrix ^= ((matrix >> i) & kernels::first_column_mask(7)) << j;
  }
  return matrix >> slice_log(seven);
}

u64 roots_in(u64 slice) {
  namespace sliced = kernels::sliced;
  u64 roots = 0;
  for (const sliced::Stem& stem : sliced::stems_of(seven)) {
    sliced::for_each_patch(seven, stem, sliced::slice_target(seven, slice), {},
                           [&](const sliced::Patch& patch) {
                             roots += kernels::bit(sliced::patch_log(seven, patch));
                           });
  }
  return roots;
}

/// Whether the passes visit just the squares of the first item's roots, each in its own pass.
template <u32 Bytes, class ItemKind>
bool passes_visit_item(u64 slice, kernels::sliced::Patch patch) {
  namespace sliced = kernels::sliced;
  using Positions = sliced::PassPositions<Bytes>;
  std::vector<std::pair<u32, u32>> expected;
  for (u32 root = 0; root < kernels::bit(ItemKind::log(seven)); ++root) {
    const auto position =
        static_cast<u32>(sliced::pack_rows(7, sliced::square_in_patch(seven, patch, root), 3));
    const u32 sign = Positions::has_sign ? sliced::sum_of(sliced::sign_entries, position) : 0;
    expected.emplace_back(sliced::sum_of(sliced::trace_entries, position) + 2 * sign,
                          Positions::place(position));
  }
  std::vector<std::pair<u32, u32>> found;
  std::size_t counted = 0;
  const sliced::Matrix8x8 target = sliced::slice_target(seven, slice);
  for (u32 pass = 0; pass < Positions::passes; ++pass) {
    if (!ItemKind::varies_top && sliced::trace_of_patch(patch, target) != pass % 2) continue;
    const auto visit = [&](u32 place) { found.emplace_back(pass, place); };
    counted += sliced::walk_item_in_pass<Bytes, ItemKind>(target, patch, 0, pass, visit);
  }
  std::ranges::sort(expected);
  std::ranges::sort(found);
  return found == expected && counted == found.size();
}

template <u32 Bytes>
bool passes_visit_patch(u64 slice, const kernels::sliced::Patch& patch) {
  return patch.top_columns > 0
             ? passes_visit_item<Bytes, kernels::sliced::TopItems>(slice, patch)
             : passes_visit_item<Bytes, kernels::sliced::BottomItems<2>>(slice, patch);
}

/// Compares the tally and some words with the CPU's.
kernels::Outcome check_slices(kernels::Worker& worker, u64 first, u64 count = 1) {
  CAPTURE(first, count);
  const kernels::UnitBits unit = kernels::slices_unit(seven, first, count);
  std::vector<kernels::Probe> found;
  for (u64 i = 0; i < unit.word_count(); i += 331) found.push_back({unit.first_word() + i, 1});
  std::vector<kernels::Probe> expected = found;
  kernels::Control control{.probes = found};
  kernels::Outcome outcome = worker.run(unit, control);
  control.probes = expected;
  const auto on_cpu = implementation_of(Method::sliced).on_cpu({chosen_instruction_set()});
  CHECK(outcome.tally == on_cpu->run(unit, control).tally);
  CHECK(std::ranges::equal(found, expected, {}, &kernels::Probe::word, &kernels::Probe::word));
  return outcome;
}

/// Calls check(worker, bytes) for each size of table that the tested GPU has room for.
template <class Check>
void with_each_table(const Check& check) {
  for (const u32 bytes : {kernels::medium_shared_table, kernels::large_shared_table}) {
    CAPTURE(bytes);
    kernels::Gpu gpu = tested_device().gpu.value();
    if (bytes > gpu.shared_bytes) {
      WARN("skipped: this device has no room for a table of " << bytes << " bytes");
      continue;
    }
    gpu.shared_bytes = bytes;
    check(*implementation_of(Method::sliced).start(gpu), bytes);
  }
}

}  // namespace

TEST_CASE("the passes visit each root of an item once, in every kind of slice", "[kernels]") {
  namespace sliced = kernels::sliced;
  REQUIRE(kinds_of_seven().size() == 50);
  u64 patches = 0;
  u64 faults = 0;
  for (const Kind& kind : kinds_of_seven()) {
    for (const u64 slice : {kind.slice, member_of(kind)}) {
      for (const sliced::Stem& stem : sliced::stems_of(seven)) {
        // The few stems of the lowest ranks make the oddest patches.
        if (kernels::mix(stem.index + slice) % (stem.nullity < 2 ? 400 : 40) != 0) continue;
        const auto check = [&](const sliced::Patch& patch) {
          ++patches;
          faults += passes_visit_patch<kernels::medium_shared_table>(slice, patch) ? 0 : 1;
          faults += passes_visit_patch<kernels::large_shared_table>(slice, patch) ? 0 : 1;
        };
        sliced::for_each_patch(seven, stem, sliced::slice_target(seven, slice), {}, check);
      }
    }
  }
  CHECK(patches > 1000);
  CHECK(faults == 0);
}

TEST_CASE("the slices that are too heavy for shared memory hold under 0.01% of all roots",
          "[kernels]") {
  double heavy = 0;
  for (const Kind& kind : kinds_of_seven()) {
    const u64 roots = roots_in(member_of(kind));
    CHECK(roots == roots_in(kind.slice));
    if (roots > kernels::Gpu{}.launch_matrices / 8) {
      heavy += static_cast<double>(kind.weight * roots);
    }
  }
  CHECK(heavy > 0);
  CHECK(heavy < 1e-4 * std::ldexp(1, 49));
}

TEST_CASE("each table in shared memory gives the CPU's slices of n = 7",
          "[kernels][worker][slow]") {
  SKIP_UNLESS(tested_device().gpu && tested_device_runs(Method::sliced));
  with_each_table([](kernels::Worker& worker, u32 bytes) {
    // The commonest kind, one without items of one sort, and one with items of a single sign.
    for (const u64 slice :
         {member_of(kinds_of_seven()[49]), kinds_of_seven()[3].slice, kinds_of_seven()[15].slice}) {
      CHECK(check_slices(worker, slice).shared_bytes == bytes);
    }
  });
}

TEST_CASE("launches go on from each other, and leave heavy slices to the whole GPU",
          "[kernels][worker][slow][every-kernel]") {
  SKIP_UNLESS(tested_device().gpu && tested_device_runs(Method::sliced));
  kernels::Gpu gpu = tested_device().gpu.value();
  gpu.multiprocessors = 1;
  gpu.launch_matrices = 1 << 24;
  u64 first = kernels::sliced::typical_slice(seven);
  const auto is_heavy = [&](u64 slice) { return roots_in(slice) > gpu.launch_matrices / 8; };
  while (is_heavy(first) || !is_heavy(first + 1)) ++first;
  check_slices(*implementation_of(Method::sliced).start(gpu), first, 9);
}

TEST_CASE("the known-answer run of n = 7 takes the job's table in shared memory",
          "[kernels][worker][slow]") {
  SKIP_UNLESS(tested_device().gpu && tested_device_runs(Method::sliced));
  const kernels::Gpu gpu = tested_device().gpu.value();
  const kernels::Implementation& implementation = implementation_of(Method::sliced);
  const u32 offered = std::min<u64>(std::bit_floor(gpu.shared_bytes), kernels::large_shared_table);
  CHECK(run_known_answers(*implementation.start(gpu), implementation, seven, {}) ==
        (offered >= kernels::medium_shared_table ? offered : 0));
}

TEST_CASE("every kind of slice of n = 7 is the same as on the CPU", "[.][all-kinds]") {
  with_each_table([](kernels::Worker& worker, u32 /*bytes*/) {
    for (const Kind& kind : kinds_of_seven()) check_slices(worker, member_of(kind));
  });
}

// For tests/cli/cycle_model.sh, which needs a process for each kind.
TEST_CASE("one kind of slice of n = 7 is the same as on the CPU", "[.][sample-of-seven]") {
  const char* const index = std::getenv("MATSQ_TEST_KIND");
  REQUIRE(index != nullptr);
  const Kind& kind = kinds_of_seven().at(std::stoi(index));
  const kernels::Outcome outcome =
      check_slices(*make_tested_worker(implementation_of(Method::sliced)), member_of(kind));
  std::cout << "matrices " << outcome.tally.matrices << "\nweight " << kind.weight << '\n';
}

}  // namespace matsq::test
