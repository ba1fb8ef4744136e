#include "engine/ledger/checkpoint_json.hpp"
#include "engine/queue/work_queue.hpp"
#include "engine/workers/devices.hpp"
#include "harness/test.hpp"

namespace matsq::test {
namespace {

/// Runs up to `most` units of a queue.
void run_units(const Plan& plan, WorkQueue& queue, Ledger& ledger, double matrices, int most) {
  const auto worker = plan.implementation.on_cpu({chosen_instruction_set()});
  for (int i = 0; i < most; ++i) {
    const std::optional<Unit> unit = queue.take({1, matrices});
    if (!unit) return;
    REQUIRE_FALSE(unit->portions.is_all());
    kernels::Control control;
    const kernels::Outcome outcome = worker->run(plan.bits_of(*unit), control);
    const auto slice = ledger.add_portions(plan, {*unit, plan.tally_of(outcome), outcome.words});
    if (slice) ledger.add(plan, {slice->unit.range, slice->tally});
  }
}

/// Splits a plan of one slice, and stops half-way to save and resume.
Tally count_in_portions(const Job& job, double matrices) {
  const auto owned = Plan::of(job);
  const Plan& plan = *owned;
  Ledger ledger;
  ledger.job = job;
  WorkQueue queue(plan, ledger);
  const Unit first = queue.take({plan.whole.size(), 1e30}).value();
  queue.cut_up(first, 0);
  queue.take({1, matrices});  // lost with the process
  run_units(plan, queue, ledger, matrices, 1);
  CHECK(ledger.effort(plan).fraction_done() > 0);

  Ledger resumed = parse_checkpoint({"saved", checkpoint_text({ledger})}).at(0);
  WorkQueue rest(plan, resumed);
  run_units(plan, rest, resumed, matrices, kernels::portion_count);
  REQUIRE(resumed.is_complete(plan));
  CHECK(resumed.split.empty());
  return resumed.result(plan).tally;
}

}  // namespace

TEST_CASE("progress through slices counts their roots, since the first are the heaviest",
          "[engine]") {
  const auto plan = Plan::of({7, Method::sliced, {}, {}});
  Ledger ledger;
  ledger.add(*plan, {{0, plan->end_of_unit(0, 1)}, {Integer(1) << 33, 0, 0, 0}});
  CHECK(std::abs(std::log2(ledger.effort(*plan).fraction_done()) - (33 - 49)) < 0.01);
}

TEST_CASE("a shard of heavy slices is expected to take longer", "[engine]") {
  const auto roots_for_each_bit = [](u64 shard) {
    const auto plan = Plan::of({7, Method::sliced, {shard, 1 << 14}, {}});
    return Ledger().effort(*plan).left / 0x1p35;
  };
  // In shard 0 the last two rows of the square are zero. The same rows of a root then span one of
  // five subspaces, of dimension 0, 1 or 2, and each case has about 2^35 roots.
  CHECK(std::abs(roots_for_each_bit(0) - 5) < 1.5);
  CHECK(std::abs(roots_for_each_bit(5461) - 1) < 0.5);
}

TEST_CASE("the queue hands out each position once, and again if it comes back", "[engine]") {
  const auto owned = Plan::of({4, Method::sliced, {1, 3}, {}});
  const Plan& plan = *owned;
  Ledger ledger;
  ledger.job = plan.job;
  WorkQueue queue(plan, ledger);
  std::vector<Unit> taken;
  while (const std::optional<Unit> unit = queue.take({50, 1})) taken.push_back(*unit);
  queue.give_back(taken[2]);
  CHECK(queue.take({1000, 1}) == taken[2]);
  std::swap(taken[0], taken[3]);
  for (const Unit& unit : taken) {
    CHECK_FALSE(ledger.is_complete(plan));
    ledger.add(plan, {unit.range, {unit.range.size(), 0, 0, 1}});
  }
  CHECK(ledger.is_complete(plan));
  CHECK(ledger.done.size() == 1);
  CHECK(ledger.result(plan).tally == Tally{plan.whole.size(), 0, 0, taken.size()});
}

TEST_CASE("a slice that is split and resumed has the tally of the whole", "[engine]") {
  for (const Job& job : {Job{6, Method::sliced, {0, 1 << 18}, {}},
                         Job{6, Method::sliced, {1, 1 << 20}, {}},  // a quarter of a slice
                         Job{7, Method::orbits, {2, 1000}, {}}}) {
    CountRequest request = cpu_request(job.n, job.method, job.shard);
    CHECK(count_in_portions(job, 1e6) == count(request).tally);
  }
}

TEST_CASE("a slice too large to save is split by its bits", "[engine][slow]") {
  const Job job{7, Method::orbits, {20, 1000}, 3};
  const auto owned = Plan::of(job);
  const Plan& plan = *owned;
  REQUIRE(plan.splitting->splits_by_bits(plan.whole));
  kernels::Control control;
  const kernels::Tally whole = plan.implementation.on_cpu({chosen_instruction_set()})
                                   ->run(plan.bits_of({plan.whole}), control)
                                   .tally;
  CHECK(count_in_portions(job, 3e7).squares ==
        Integer(whole.squares) * plan.result({}).kinds[0].weight);
}

}  // namespace matsq::test
