// This is the state of a branch-and-cut search, and its loop.
#pragma once

#include <atomic>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "methods/options.hpp"
#include "methods/result.hpp"
#include "model/problem.hpp"
#include "model/program.hpp"
#include "model/solution.hpp"
#include "relax/program_subject.hpp"
#include "relax/relaxation.hpp"
#include "search/contest.hpp"
#include "search/crew.hpp"
#include "search/frontier.hpp"
#include "search/goal.hpp"
#include "search/linear/linear_nodes.hpp"
#include "search/node_solver.hpp"
#include "search/nodes/box_solver.hpp"

namespace sgc {

class Search {
 public:
  // The search is of the instance's program, or else of its semidefinite problem with its integer
  // scalars. The instance must outlive it.
  explicit Search(const Instance& instance);
  ~Search() { stop_crew(); }
  Search(const Search&) = delete;
  Search& operator=(const Search&) = delete;

  const Subject& subject() const { return *subject_; }
  const Options& options() const { return options_; }
  void set_option(std::string_view name, std::string_view value);

  // This goes on until one more node has been solved, starting a run if none is in progress.
  Status step();
  Status solve();
  // This is safe from another thread or a signal handler. It stops the run in progress, or else the
  // next.
  void cancel() const { cancelled_.store(true); }
  bool busy() const { return busy_; }

  // This counts the subject's variables, without those that spell out choices.
  Index variables() const;
  // This takes values for those variables, and returns whether they led to a solution.
  bool offer(View given);
  // Every bound in the tree must have been proved.
  void merge(Tree tree);
  // This gives `deliver` the best open leaf as a piece of work. It returns false if there is none.
  bool hand_out(const std::function<void(const Tree&)>& deliver);

  Status status() const { return status_; }
  // This fails unless every bound in the tree has its proof.
  const Tree& proved_tree() const;
  const std::optional<Solution>& solution() const { return frontier_.tree().solution; }
  // The bound is on sign × objective. It is never moved to meet a solution.
  double bound() const { return frontier_.bound(); }
  double gap() const;
  Index nodes() const { return nodes_; }
  Index open_nodes() const { return frontier_.open(); }
  Index iterations() const { return iterations_; }
  // This returns the method of the last node.
  std::string_view method() const { return method_; }
  const char* node_kind_name() const;
  double seconds() const { return seconds_; }
  const std::vector<std::string>& notes() const { return notes_; }

  // This is called after each step. Returning true interrupts the run.
  std::function<bool()> on_progress;
  // This is called now and then, if the option `checkpoint` names a file.
  std::function<void(const Tree&, const std::string& path)> on_checkpoint;

 private:
  NodeKind node_kind() const;
  Goal goal() const;
  void require_proofs() const;
  std::unique_ptr<NodeSolver> hire(Index member, NodeKind kind) const;
  std::unique_ptr<BoxSolver> box_solver(const Options& options) const;
  void keep(std::optional<Solution> found);
  bool drop_refuted_solutions();
  void begin();
  Status advance();
  bool has_contest() const { return contest_ && options_.nodes == "auto"; }
  bool offer(View given, const Deadline& deadline);
  void run_trial();
  void record(Outcome outcome);
  Status ending() const;
  void finish(Status status);
  void explain();
  void checkpoint();
  void stop_crew();
  void leave_run();

  std::shared_ptr<const Subject> subject_;
  // One of these two is the subject, and the other is null.
  const ProgramSubject* program_ = nullptr;
  const RelaxedSubject* conic_ = nullptr;
  std::shared_ptr<linear::Commons> commons_;
  std::optional<Contest> contest_;  // Only a program has a contest.
  Tree before_contest_;  // The search goes back to this tree if the kind of node changes.
  // Support nodes got stuck in this tree. It comes back if the run ends with a weaker bound.
  std::optional<Tree> abandoned_;
  std::shared_ptr<const Vector> shared_solution_;
  double size_ = 0;  // This is the size of the objective's largest coefficient.
  bool has_integers_ = true;
  Options options_;
  Frontier frontier_;
  // The search can fall back on these solutions, of which the best comes last.
  std::vector<Solution> superseded_;
  bool proofs_kept_ = true;

  Status status_ = Status::unsolved;
  Deadline deadline_;
  Index nodes_ = 0;
  Index iterations_ = 0;
  double seconds_ = 0;
  double next_checkpoint_ = 0;
  std::string_view method_ = "proximal";
  std::string trouble_;
  std::vector<std::string> notes_;
  mutable std::atomic<bool> cancelled_ = false;
  bool busy_ = false;
  std::unique_ptr<Crew> crew_;  // There is a crew only during a run.
};

}  // namespace sgc
