// A way to find multipliers, and so the cut. To add one, write a Method and list it in method.cpp.
#pragma once

#include <any>
#include <memory>

#include "methods/run.hpp"

namespace sgc {

// What a solve leaves for the next.
struct Memory {
  std::any start;                  // of a type that only the method which left it knows
  std::vector<Index> active_rows;  // for any method
  std::vector<BlockCut> cuts;
};

// A method advances by one bound check, or one round. Limits are for its caller to enforce.
class Method {
 public:
  virtual ~Method() = default;
  virtual Status advance(const Deadline& deadline) = 0;
  // Called when a limit has ended the run, to leave its best point in the result.
  virtual void conclude() {}
  // Writes what the next solve could use, apart from cuts.
  virtual void remember(Memory& /*memory*/) const {}
  // The cuts that it holds, if it works on a pool of them.
  virtual std::optional<std::vector<BlockCut>> pool() const { return std::nullopt; }
};

using StartMethod = std::unique_ptr<Method>(Run& run, const Memory& memory,
                                            const Deadline& deadline);

struct MethodEntry {
  std::string_view name;  // a value of the option `method`
  StartMethod* start;
  // Whether it starts from the cuts in memory and keeps its own there. The multipliers of any other
  // method stand for one aggregated cut in each block.
  bool has_pool = false;
};

const MethodEntry& find_method(std::string_view name);
// Separated by commas.
const char* method_names();

}  // namespace sgc
