#pragma once

#include <thread>

#include "engine/plan/plan.hpp"

namespace matsq {

/// For messages. A digest of 0 stands for none.
std::string tally_text(const kernels::Tally& tally);

/// Compares a worker with the plain CPU code, on those answers that suit it. Throws DeviceError if
/// they differ. Returns the bytes of the table that it chose in shared memory, if any.
u32 run_known_answers(kernels::Worker& worker, const std::vector<kernels::KnownAnswer>& answers);

/// The same, on what an implementation names for this shape.
u32 run_known_answers(kernels::Worker& worker, const kernels::Implementation& implementation,
                      kernels::Shape shape, const kernels::Powers& powers);

/// A GPU's driver takes about as long to start as the plain code takes for its answers. So while
/// this lives, a thread computes those that the GPUs will be asked for.
class AnswersAhead {
 public:
  using List = std::function<std::vector<kernels::KnownAnswer>()>;

  AnswersAhead(const CountRequest& request, std::vector<List> lists);
  AnswersAhead(const CountRequest& request, const Plan& plan);

 private:
  std::jthread thread_;
};

}  // namespace matsq
