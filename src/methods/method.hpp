// A method finds multipliers, and so the cut. To add one, write a Method and list it in method.cpp.
#pragma once

#include <any>
#include <functional>
#include <memory>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "methods/run.hpp"
#include "proof/semidefinite/certifier.hpp"

namespace sgc {

// A solve leaves this for the next.
struct Memory {
  std::any start;                  // Only the method that left the start knows its type.
  std::vector<Index> active_rows;  // Any method may use these rows.
  std::vector<BlockCut> cuts;
};

// A method advances by one bound check, or one round. Limits are for its caller to enforce.
class Method {
 public:
  virtual ~Method() = default;
  virtual Status advance(const Deadline& deadline) = 0;
  // The solver calls this when a limit has ended the run, to get the best point into the result.
  virtual void conclude() {}
  // This writes what the next solve could use, apart from cuts.
  virtual void remember(Memory& /*memory*/) const {}
  // This returns the cuts that it holds, if it works on a pool of them.
  virtual std::optional<std::vector<BlockCut>> pool() const { return std::nullopt; }
};

using StartMethod = std::unique_ptr<Method>(Run& run, const Memory& memory,
                                            const Deadline& deadline);

// An offer is a method's answer to the question whether it suits a model. Work is counted in
// multiply-adds at the speed of a matrix product.
struct Offer {
  double step_work;
  // A first-order method cannot foresee how many steps it will take. It leaves the work open, and
  // gives the time of its first step.
  double work = infinity;
  double seconds = 0;
  double bytes = 0;  // The bytes are infinite for a problem past the method's limits.
  // This says that the model has a structure on which the method seldom fails.
  bool at_home = false;
  // This says that the method solves a weaker problem, so the opener should go on where it stalls.
  bool is_partial = false;
  // This starts the method, on whatever it has built to make the offer.
  std::function<std::unique_ptr<Method>(const Deadline&)> start{};
};

// A method makes no offer if it does not suit the model, or if it sees at once that it would take
// more work than `most_work`.
using MakeOffer = std::optional<Offer>(Run& run, const Memory& memory, double most_work,
                                       const Deadline& deadline);

// `auto` opens with the first method of that role that makes an offer, and may hand over to the
// first that finishes. One that leads goes before both, if it is at home or would end within this
// many steps of the opener.
enum class Role { none, opens, finishes, leads };
inline constexpr double leading_steps = 200;

struct MethodEntry {
  std::string_view name;  // The name is a value of the option `method`.
  StartMethod* start;
  MakeOffer* offer = nullptr;
  Role role = Role::none;
  // This says whether the method starts from the cuts in memory and keeps its own there. The
  // multipliers of any other method stand for one aggregated cut in each block.
  bool has_pool = false;
  MakeOffer* lead = nullptr;
};

const MethodEntry& find_method(std::string_view name);
// This asks the methods of one role in turn, and returns the name and the offer of the first that
// has one.
std::optional<std::pair<std::string_view, Offer>> first_offer(Role role, Run& run,
                                                              const Memory& memory,
                                                              double most_work,
                                                              const Deadline& deadline);
// This returns the names, separated by commas.
const char* method_names();

}  // namespace sgc
