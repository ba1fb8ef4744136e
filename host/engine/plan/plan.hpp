#pragma once

#include "engine/plan/job.hpp"
#include "engine/plan/splitting.hpp"
#include "engine/plan/tallies.hpp"

namespace matsq {

struct FinishedRange {
  Range range;
  Tally tally;
};

/// What a worker has, when its first unit is sized.
struct WorkerCapacity {
  u64 memory_bytes;
  u64 workers;  ///< that share the job, in all ranks
  u64 slices;   ///< that keep it busy
  bool is_saved;
};

/// The words from which an audit draws part `number` of its `parts` samples.
struct AuditArea {
  Range words;
  u64 number = 0;
  u64 parts = 1;

  friend bool operator==(const AuditArea&, const AuditArea&) = default;
};

/// The words of the bitset that a shard covers, with any method but orbits.
Range words_of_shard(int n, Shard shard, u64 q = 2);

/// A job as a line of positions, and how that is cut into units. What stands here suits a line of
/// the bitset's words. Each file of plan/cuts/ is one way to cut, and says where it differs.
class Plan {
 public:
  /// For a method that has units.
  static std::unique_ptr<const Plan> of(const Job& job, std::optional<Order> order = {});

  Plan(const Job& planned, const kernels::Implementation& its_implementation);
  Plan(const Plan&) = delete;
  Plan& operator=(const Plan&) = delete;
  virtual ~Plan() = default;

  // Its units.
  virtual kernels::UnitBits bits_of(const Unit& unit) const;
  /// Where a unit of about so many positions ends, so that no slice or corner is walked twice.
  virtual u64 end_of_unit(u64 begin, u64 positions) const;
  virtual AuditArea audit_area(Range /*unit*/) const { return {whole}; }

  // Their cost, in matrices visited.
  virtual double cost(const Unit& unit) const;
  virtual double cost_so_far(const Unit& unit, const kernels::Control& control) const;
  /// Sizes a worker's next unit, from one that visited so many matrices in so many seconds.
  virtual void learn(UnitSize& size, const Unit& unit, u64 visited, double seconds) const;

  // Their effort, which measures progress. It is time, in units of that for one ordinary matrix.
  virtual double expected_effort(const Unit& unit) const { return cost(unit); }
  /// For a finished unit, whose tally has so many matrices.
  virtual double spent_effort(const Unit& unit, double /*matrices*/) const {
    return expected_effort(unit);
  }

  // Their workers.
  /// What each must get right first. These units run the kernels that the plan's units will.
  virtual std::vector<kernels::KnownAnswer> known_answers() const;
  /// What each thread of a CPU needs for itself.
  virtual u64 table_bytes() const { return 8 * implementation.grain(shape).table_words; }
  virtual int cpu_workers(int /*threads*/) const { return 1; }
  /// Throws a DeviceError if the memory is too small.
  virtual u64 first_unit_size(const WorkerCapacity& capacity) const = 0;

  // Its result.
  virtual Tally tally_of(const kernels::Outcome& outcome) const;
  /// Whether one tally can stand for all of that range.
  virtual bool adds_up(Range /*range*/) const { return true; }
  virtual CountResult result(const std::vector<FinishedRange>& done) const;

  const Job job;
  const kernels::Implementation& implementation;
  std::string name;      ///< for progress and notices
  kernels::Shape shape;  ///< of its units, or of the largest where they differ
  kernels::Powers powers;
  Range whole;
  u64 hash = 0;                        ///< of whatever else its positions depend on
  std::optional<Splitting> splitting;  ///< if its units are slices

 protected:
  void require_memory(const WorkerCapacity& capacity, u64 bytes,
                      const char* remedy = "free some") const;
};

}  // namespace matsq
