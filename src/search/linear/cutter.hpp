// A cutter solves the master in rounds, and adds the rows that its point misses.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "base/types.hpp"
#include "cuts/gauge/gauge.hpp"
#include "relax/explain/pin_prover.hpp"
#include "relax/linear/linear_row.hpp"
#include "relax/linear/separator.hpp"
#include "relax/linear/techniques.hpp"
#include "search/linear/workshop.hpp"

namespace sgc::linear {

// A cutter learns this at the root, and one on another thread starts from it.
struct Stock {
  Rows pool;          // The master takes in these rows when its point misses them.
  Techniques paying;  // These kinds of cut are looked for in the tree.
};

class Cutter {
 public:
  // Rounds end when one gains less than this share of the gap.
  struct Effort {
    Index rounds;
    double least_gain;
    // This says whether rounds look for the kinds of cut that have paid at the root.
    bool optional_cuts = true;
  };

  static constexpr Effort node_effort{3, 0.15, true};

  // An empty stock is filled with the rows of the model.
  Cutter(Workshop& shop, GaugePtr gauge, Stock stock);

  const Stock& stock() const { return stock_; }
  Rows& pool() { return stock_.pool; }
  // This gives the master every row of the pool.
  void fill_master();

  // This solves the master over a box. If that is unbounded, the point is the best of a large part
  // of it.
  LpOutcome solve(const Bounds& box, Effort effort);
  // This tries each kind of cut on the solved master of the root, and keeps those that pay.
  LpOutcome strengthen_root(double most_work);
  // This is a ray of the master, if the last solve has found it unbounded.
  const Vector& ray() const { return ray_; }
  bool is_integral() const { return shop_.program().is_integral(master_.point()); }

  // This is called in each round whose point is whole, since a solution there may end the rounds.
  std::function<void(View)> on_whole_point;

 private:
  struct Family {
    Technique technique;
    // A family is looked for in the tree if it closes this share of the root's gap.
    double share_for_tree;
    std::function<void(Rows&)> separate;
  };

  void add_family(Technique technique, double share_for_tree, std::unique_ptr<Separator> separator);
  LpOutcome drop_dense_cuts(LpOutcome ending);
  void scan(const Rows& rows, Rows& found);
  void run(Separator& separator, Rows& found);
  void round_rows(bool tableau, Rows& found);
  Index add_best(Rows& found, Index most, bool spread);
  bool add_missed_rows();
  bool add_convex_cuts();
  LpOutcome rounds(Effort effort, const Family* extra);
  LpOutcome bound_by_cuts();

  Workshop& shop_;
  Master& master_;
  Stock stock_;
  PinProver pin_prover_;
  std::vector<std::unique_ptr<Separator>> convex_;
  std::vector<Family> families_;
  Rows found_;
  Rows dense_cuts_;  // The root has found these cuts in this pass.
  Vector ray_, dense_;
};

}  // namespace sgc::linear
