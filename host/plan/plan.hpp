#pragma once

#include "plan/job.hpp"
#include "plan/tallies.hpp"

namespace matsq {

/// Positions begin, ..., end - 1 of a plan.
struct Range {
  u64 begin = 0;
  u64 end = 0;

  u64 size() const { return end - begin; }
  friend bool operator==(const Range&, const Range&) = default;
};

/// What a worker is given to do: a range, or some portions of a range that lies in one slice.
struct Unit {
  Range range;
  kernels::Portions portions{};

  friend bool operator==(const Unit&, const Unit&) = default;
};

struct FinishedRange {
  Range range;
  Tally tally;
};

/// Until a worker has been timed: what a slow core, or one multiprocessor, does in a short unit.
constexpr double first_matrices = 5e7;

/// How much a worker can do in the time that a unit should take.
struct Appetite {
  u64 positions;    ///< of the plan
  double matrices;  ///< for the portions of a slice
};

/// What a worker has, when its first unit is sized.
struct Room {
  u64 memory_bytes;
  u64 workers;  ///< that share the job, in all ranks
  u64 slices;   ///< that keep it busy
  bool is_saved;
};

/// What the units that are still running have done.
struct Running {
  double matrices = 0;
  double cost = 0;  ///< the same, but no more than the plan expects of them
  int units = 0;
  double walked = 0;  ///< the sum of the shares of their walks, if they are windows
};

/// The words from which an audit draws part `number` of its `parts` samples.
struct AuditArea {
  Range words;
  u64 number = 0;
  u64 parts = 1;

  friend bool operator==(const AuditArea&, const AuditArea&) = default;
};

class Walks;

/// The words of the bitset that a shard covers, with any method but orbits.
Range words_of_shard(int n, Shard shard, u64 q = 2);

/// A job as a line of positions, and how that is cut into units. What stands here suits a line of
/// the bitset's words. Each file of plan/cuts/ is one way to cut, and says where it differs.
class Plan {
 public:
  /// For a method that has units.
  static std::unique_ptr<const Plan> of(const Job& job, std::optional<Order> order = {});

  Plan(const Job& planned, const kernels::Walk& its_walk);
  Plan(const Plan&) = delete;
  Plan& operator=(const Plan&) = delete;
  virtual ~Plan() = default;

  // Its units.
  virtual kernels::UnitBits bits_of(const Unit& unit) const;
  virtual std::vector<kernels::Shape> shapes() const { return {walk.shape(job.n)}; }
  /// Where a unit of about so many positions ends, so that no slice or corner is walked twice.
  virtual u64 end_of_unit(u64 begin, u64 positions) const;
  virtual AuditArea audit_area(Range /*unit*/) const { return {whole}; }

  // Their cost, in matrices visited.
  virtual double cost(const Unit& unit) const;
  virtual double cost_so_far(const Unit& unit, const kernels::Control& control) const;
  /// Sizes a worker's next unit, from one that visited so many matrices in so many seconds.
  virtual void learn(Appetite& appetite, const Unit& unit, u64 visited, double seconds) const;
  /// Null unless the time of the job needs a warning. There are `count` units of `positions`.
  virtual std::unique_ptr<Walks> announce(u64 count, u64 positions, bool is_saved,
                                          const Observer& observer) const;

  // Their workers.
  /// What each thread of a CPU needs for itself.
  virtual u64 table_bytes() const { return 8 * walk.grain(shapes().front()).table_words; }
  virtual int cpu_workers(int /*threads*/) const { return 1; }
  /// Throws a DeviceError if the memory is too small.
  virtual u64 first_unit_size(const Room& room) const = 0;

  // How they split into portions.
  virtual bool is_one_slice(Range /*range*/) const { return false; }
  /// Whether to split it before it starts, and whether to stop it and cut it up.
  virtual bool is_heavy(const Unit& /*unit*/, Appetite /*appetite*/) const { return false; }
  virtual bool has_overrun(const Unit& /*unit*/, Appetite /*appetite*/, double /*visited*/) const {
    return false;
  }
  /// How many slices may wait in portions before no more is begun. Their bits would pile up.
  virtual u64 most_split_slices() const { return 1; }
  /// A table of more than a few MiB cannot travel or be saved. Such a slice has for its portions
  /// runs of smaller slices, whose tallies add. Units then take multiples of the granule.
  virtual bool splits_by_bits(Range /*slice*/) const { return false; }
  virtual u32 portion_granule(Range /*slice*/) const { return 1; }

  // Its result.
  virtual Tally tally_of(const kernels::Outcome& outcome) const;
  /// Whether one tally can stand for all of that range.
  virtual bool adds_up(Range /*range*/) const { return true; }
  virtual CountResult result(const std::vector<FinishedRange>& done) const;

  const Job job;
  const kernels::Walk& walk;
  kernels::Powers powers;
  Range whole;
  u64 hash = 0;  ///< of whatever else its positions depend on

 protected:
  void require_memory(const Room& room, u64 bytes, const char* remedy = "free some") const;
};

}  // namespace matsq
