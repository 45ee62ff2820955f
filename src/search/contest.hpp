// A contest chooses the kind of node for a program by what each achieves. It opens by solving a
// convex program with the interior-point method, or the root of a selection. Otherwise the kind
// that looks cheaper starts the tree. As that uses up work, a plain solve of the relaxation gets a
// share, and a linear tree is challenged by a semidefinite root. Work is estimated from counts, so
// runs are repeatable.
#pragma once

#include <algorithm>
#include <memory>
#include <optional>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "methods/options.hpp"
#include "methods/solver.hpp"
#include "relax/cycles/edge_model.hpp"
#include "relax/program_subject.hpp"
#include "relax/relaxation.hpp"
#include "relax/selection/selection.hpp"
#include "search/goal.hpp"
#include "search/node_solver.hpp"

namespace sgc {

class Contest {
 public:
  // The subject and the instance must outlive the contest. The instance relaxes the subject's
  // program.
  Contest(const ProgramSubject& subject, const Instance& instance)
      : subject_(subject),
        instance_(&instance),
        kind_(subject.component() ? NodeKind::support : NodeKind::linear) {}

  // This builds the relaxation, if the instance came without one.
  const Instance& relaxation(const Deadline& deadline);
  NodeKind kind() const { return kind_; }
  // This returns whether the interior-point method has the root of a convex program to itself.
  bool is_convex_root() const { return has_convex_steps_ && !is_open_; }
  // This is null unless the nodes are those of a selection.
  const std::shared_ptr<const Selection>& selection() const { return selection_; }
  // This is null unless the program is one of binary variables without rows.
  const std::shared_ptr<const EdgeModel>& edge_model() const { return edge_model_; }

  // This is called if the tree has splits on edges, which only cycle nodes can use.
  void keep_cycle_nodes() { keeps_cycle_nodes_ = true; }

  // This counts the work of a node of the tree.
  void count(const Outcome& outcome);
  bool is_due() const { return !is_open_ || is_plain_due() || is_challenge_due(); }
  double work_until_due() const { return work_until(std::min(plain_due_, challenge_due_)); }
  // This makes the next trial due, since the tree is stuck. It returns false if none is left.
  bool hurry();
  // This runs the trial that is due, and returns what it has found for the root. The tree has the
  // bound `reached` by its own work. If the kind has changed, the outcome is the root of the new
  // tree.
  Outcome run_trial(const Goal& goal, double reached, const Options& options,
                    const Deadline& deadline);
  void begin_run(double seconds);
  // A plain solve belongs to one run of the search.
  void end_run() { plain_.reset(); }

 private:
  Outcome open(const Goal& goal, const Options& options, const Deadline& deadline);
  Outcome solve_selection(const Goal& goal, const Options& options, const Deadline& deadline);
  Outcome solve_convex(Goal goal, const Deadline& deadline) const;
  void plan(const Deadline& deadline);
  void plan_component();
  void plan_cycles();
  void hasten();
  double work_until(double due) const;
  bool is_plain_due() const { return work_until(plain_due_) <= 0; }
  bool is_challenge_due() const { return work_until(challenge_due_) <= 0; }
  bool has_lp_nodes() const { return kind_ == NodeKind::linear || kind_ == NodeKind::cycle; }
  Outcome solve_plainly(Goal goal, const Options& options, const Deadline& deadline);
  Outcome challenge(const Goal& goal, double reached, const Options& options,
                    const Deadline& deadline);

  const ProgramSubject& subject_;
  const Instance* instance_;
  NodeKind kind_;
  std::optional<Instance> built_;
  // For a sparse component, the plain solve is of this relaxation, which is the paper's.
  std::optional<Instance> of_component_;
  std::shared_ptr<const Selection> selection_;
  std::shared_ptr<const EdgeModel> edge_model_;
  bool keeps_cycle_nodes_ = false;
  bool has_tried_convex_ = false;
  bool has_convex_steps_ = false;
  bool is_open_ = false;
  double run_seconds_ = infinity;
  double step_seconds_ = 0;  // A step of a semidefinite node takes this long.
  bool has_root_ = false;
  double tree_work_ = 0;
  double first_bound_ = -infinity;  // This is the tree's first finite bound.
  double plain_due_ = infinity;     // Each trial is due at this much work of the tree.
  double challenge_due_ = infinity;
  std::unique_ptr<Solver> plain_;
};

}  // namespace sgc
