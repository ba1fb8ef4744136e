// Counting squares by visiting matrices. Nothing here uses the formula, except to compare.
#pragma once

#include <cstdint>
#include <matsq/core.hpp>
#include <memory>
#include <span>
#include <vector>

#pragma GCC visibility push(default)
namespace matsq {

enum class Method {
  gray,    ///< a Gray-code walk that updates each square from the last; n <= 6
  sliced,  ///< the same matrices, in an order that stays in cache; n <= 8
  orbits,  ///< one slice of each kind, weighted; assumes conjugation symmetry; n <= 8
  direct,  ///< any power over any field, into one bitset of up to 2^42 bits; both rings to n = 6
  graphs,  ///< one root of each directed graph; Boolean to n = 6, integer to n = 8
};

/// Where the entries are added. The last two have matrices of zeros and ones, and no formula.
enum class Ring {
  field,    ///< GF(q)
  boolean,  ///< 1 + 1 = 1
  integer,  ///< 1 + 1 = 2, and a root counts only if its square is of zeros and ones too
};

/// `automatic` is CUDA, or else the CPU. OpenCL runs method gray, which is then the default.
enum class Backend { automatic, cpu, cuda, opencl };

/// In which order method gray takes the matrices. The results are the same.
enum class Order {
  corner,  ///< by a corner of the square, so that the bits stay in cache
  plain,   ///< one walk into one table of the whole bitset
};

/// The names used on the command line and in JSON.
std::string_view name_of(Method method);
std::string_view name_of(Backend backend);
std::string_view name_of(Order order);
std::string_view name_of(Ring ring);

std::vector<Method> all_methods();
std::vector<Backend> all_backends();
std::vector<Order> all_orders();
std::vector<Ring> all_rings();

struct MethodInfo {
  std::string_view summary;
  int max_n = 0;                  ///< in any ring
  int default_to_n = 0;           ///< for squares over GF(2); 0 if it is the default at no size
  bool any_power = false;         ///< and any field
  std::string_view assumes;       ///< empty if nothing
  std::vector<Backend> backends;  ///< that run it
};

MethodInfo info_of(Method method);

/// One of `parts` disjoint parts of a count, whose tallies add up.
struct Shard {
  std::uint64_t index = 0;
  std::uint64_t parts = 1;

  friend bool operator==(const Shard&, const Shard&) = default;
};

/// Reads "I/PARTS".
Shard parse_shard(std::string_view text);

/// The processes that mpirun or srun started together. All must make the same calls.
class Cluster;

/// Starts MPI if an MPI launcher started this process and others; otherwise returns null.
std::shared_ptr<Cluster> join_cluster();

/// False in all but the first process of an MPI launch. It does not start MPI.
bool is_first_process();

struct CountRequest {
  int n = 0;
  std::optional<Method>
      method{};  ///< sliced up to n = 6, orbits above; direct for other q or power
  Backend backend = Backend::automatic;
  std::optional<int> threads{};                 ///< CPU threads; all that the process may use
  std::vector<int> devices{};                   ///< GPU numbers; all
  std::optional<std::uint64_t> memory_bytes{};  ///< for the bitset on each device; what is free
  Shard shard{};
  std::optional<int> fixed_rows{};  ///< for orbits, the k of every slice; chosen for speed
  std::string checkpoint{};         ///< a file to save to and resume from; none
  /// How many seeded words of the bitset, 64 matrices each, to compare with is_power().
  std::uint64_t audit_words = 0;
  std::uint64_t audit_seed = 1;
  std::shared_ptr<Cluster> cluster{};    ///< shares the work; every process gets the result
  std::uint64_t q = 2;                   ///< the size of the field, a prime power up to 256
  std::optional<std::uint64_t> power{};  ///< which powers are counted; the characteristic
  std::optional<Order> order{};          ///< corner; to give one is to choose method gray
  Ring ring = Ring::field;               ///< the others take method graphs by default
  std::vector<std::string> arguments{};  ///< recorded in the result
  /// If set, it is shown all words of the shard, in runs: from any thread, in any order, and some
  /// perhaps again, when the last counts. It goes with no checkpoint, cluster, orbits or graphs.
  std::function<void(std::uint64_t place_in_shard, std::span<const std::uint64_t> words)>
      on_words{};
};

/// As join_cluster(), but if no two processes ask for the same size, method and shard, each will
/// count its own and get its own result.
std::shared_ptr<Cluster> join_cluster_for(const CountRequest& request);

/// True in just one of the processes that share a count.
bool reports_result(const CountRequest& request);

/// For other powers than squares the fields keep their names.
struct Tally {
  Integer matrices;  ///< how many A had their square in the part counted
  Integer squares;
  Integer invertible_squares;  ///< counted over fields only
  /// Equal digests are strong evidence of equal sets. Methods orbits and graphs have none.
  std::optional<std::uint64_t> digest;
  /// For the rings: the A that are not among `matrices`, since their square has an entry above 1.
  std::optional<Integer> rejected{};

  friend bool operator==(const Tally&, const Tally&) = default;
};

/// One slice that method orbits enumerated, standing for `weight` conjugate slices.
struct Kind {
  std::uint64_t index = 0;
  int fixed_rows = 0;
  std::uint64_t slice = 0;  ///< the last rows of its matrices, n bits each
  std::uint64_t weight = 0;
  Tally tally;  ///< of the one slice
};

struct CountResult {
  int n = 0;
  Method method = Method::sliced;
  Shard shard;
  Tally tally;
  std::string backend;  ///< "cpu", "cuda", "opencl" or "mixed"
  std::vector<std::string> devices;
  double seconds = 0;  ///< with those of the runs that a checkpoint came from
  std::uint64_t audited_matrices = 0;

  // For orbits only.
  std::vector<Kind> kinds;       ///< those of this shard
  std::uint64_t kind_count = 0;  ///< in all shards
  std::uint64_t plan = 0;        ///< a hash of all kinds and their weights

  std::uint64_t q = 2;
  std::uint64_t power = 2;
  Ring ring = Ring::field;

  // For graphs only.
  std::uint64_t squared_roots = 0;
  int passes = 0;

  // Where it came from; empty in the results of releases before 1.3.
  std::string commit{};
  std::string date{};
  std::vector<std::string> arguments{};

  /// How many matrices were squared. For orbits and graphs that is far fewer than tally.matrices.
  Integer visited() const;
};

/// Each device passes a known-answer run first. Throws Failure::mismatch if a whole count does
/// not account for exactly q^(n^2) matrices.
CountResult count(const CountRequest& request, const Observer& observer = {});

/// How many words CountRequest::on_words is shown. Refuses a request that can show none.
std::uint64_t bitset_size(const CountRequest& request);

/// The count is finished and right, but its file could not be completed.
class UnsavedCount : public Error {
 public:
  UnsavedCount(const Error& cause, CountResult finished)
      : Error(cause), result_(std::make_shared<const CountResult>(std::move(finished))) {}

  const CountResult& result() const { return *result_; }

 private:
  std::shared_ptr<const CountResult> result_;
};

/// Counts, and writes the shard's words to a file, little-endian. Says first how large it will be.
/// The file is replaced only once it is whole. If that last step fails, it throws UnsavedCount.
CountResult count_into_file(CountRequest request, const std::string& path,
                            const Observer& observer = {});

/// A whole count beside the formula's a(n) and b(n), or for the rings beside the other method.
struct Verdict {
  CountResult count;
  Integer formula_squares;
  Integer formula_invertible_squares;
  std::optional<CountResult> other_method{};

  bool agreed() const {
    if (other_method) {
      return count.tally.squares == other_method->tally.squares &&
             count.tally.matrices == other_method->tally.matrices;
    }
    return count.tally.squares == formula_squares &&
           count.tally.invertible_squares == formula_invertible_squares;
  }
};

/// For the rings it runs both methods. Options of shards and devices are then for direct, which is
/// the verdict's `count` unless the request names graphs.
Verdict verify(const CountRequest& request, const Observer& observer = {});

/// Verifies request.n, ..., last_n with one checkpoint, and hands over each verdict as it comes.
void verify_range(const CountRequest& request, int last_n,
                  const std::function<void(const Verdict&)>& on_verdict,
                  const Observer& observer = {});

/// Adds up the JSON results of all shards of one count. Throws Failure::bad_input, with names,
/// for shards that are missing, doubled, damaged or from different jobs. For the rings it runs
/// graphs.
Verdict merge(const std::vector<Input>& results);

/// One JSON object, as docs/reference/output.md describes it.
std::string to_json(const CountResult& result);
std::string to_json(const Verdict& verdict);
CountResult parse_count_result(const Input& json);

struct Device {
  Backend backend = Backend::cpu;
  std::string id;  ///< an instruction set or a GPU number; empty if the back end has no devices
  std::string description;
  std::string problem;        ///< why it cannot run; empty if it passed its known-answer run
  std::string pci_address{};  ///< such as "0000:c1:00.0"; empty if it is not known
  std::string driver{};       ///< empty for the CPU back end
  bool is_gpu = false;        ///< OpenCL may also list CPUs and accelerators
  bool is_spare = false;      ///< it is used only if a request names it
};

/// Every instruction set and GPU, each after a known-answer run.
std::vector<Device> list_devices();

/// Whether a launch, or a driver that was asked for its devices, has passed its time limit. The
/// driver's exit handlers may then wait for ever, so a program should flush its output and end with
/// std::_Exit.
bool has_hung_device();

std::string to_json(const std::vector<Device>& devices);

}  // namespace matsq
#pragma GCC visibility pop
