// The root is worked on harder than any other node, since what it learns serves them all.
#pragma once

#include "base/types.hpp"
#include "search/linear/cutter.hpp"
#include "search/linear/finder.hpp"
#include "search/linear/master.hpp"
#include "search/linear/workshop.hpp"

namespace sgc::linear {

class Root {
 public:
  // The basis is empty unless another thread has solved the root.
  Root(Workshop& shop, Cutter& cutter, Finder& finder, StoredBasis basis);

  const StoredBasis& basis() const { return basis_; }
  // This returns whether the root is ready to be split. After a pause it goes on where it was.
  bool solve();
  // This narrows the base if the cutoff has fallen since the last call, and then leaves the domain
  // there.
  void review();

 private:
  bool take_step();
  bool prepare();
  bool strengthen();
  bool is_barely_infeasible();
  bool solve_base(Cutter::Effort effort);
  bool tighten_base(double most_work);
  bool find_solutions();

  Workshop& shop_;
  Cutter& cutter_;
  Finder& finder_;
  StoredBasis basis_;
  double value_ = -infinity;  // This is the master's value at that basis.
  int step_ = 0;
  double allowance_ = 0;               // Each technique may do this much work.
  double carried_ceiling_ = infinity;  // This ceiling has been carried through the base.
  double reviewed_gap_ = infinity;
  double next_review_ = 0;  // The next review is due at this much work.
};

}  // namespace sgc::linear
