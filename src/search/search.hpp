// Branch-and-cut: the state of a search, and its loop.
#pragma once

#include "methods/result.hpp"
#include "search/crew.hpp"
#include "search/frontier.hpp"

namespace sgc {

class Search {
 public:
  // On the program that the problem relaxes, or else on the problem with its integer scalars. The
  // problem must outlive it.
  explicit Search(const Problem& problem);
  ~Search() { stop_crew(); }
  Search(const Search&) = delete;
  Search& operator=(const Search&) = delete;

  const Subject& subject() const { return *subject_; }
  const Options& options() const { return options_; }
  void set_option(std::string_view name, std::string_view value);

  // Goes on until one more node has been solved, starting a run if none is in progress.
  Status step();
  Status solve();
  // Safe from another thread or a signal handler. Stops the run in progress, or else the next.
  void cancel() const { cancelled_.store(true); }
  bool busy() const { return busy_; }

  // Values for the subject's variables. Returns whether they led to a solution.
  bool offer(View x);
  // Proves the tree before it takes anything from it.
  void merge(Tree tree);
  // The best open leaf as a piece of work, which `deliver` is given. False if there is none.
  bool hand_out(const std::function<void(const Tree&)>& deliver);

  Status status() const { return status_; }
  // Fails unless every bound in it has its proof.
  const Tree& proved_tree() const;
  const std::optional<Solution>& solution() const { return frontier_.tree().solution; }
  // On sign × objective.
  double bound() const { return std::min(frontier_.bound(), goal().best); }
  double gap() const;
  Index nodes() const { return nodes_; }
  Index open_nodes() const { return frontier_.open(); }
  Index iterations() const { return iterations_; }
  // Of the last node.
  std::string_view method() const { return method_; }
  double seconds() const { return seconds_; }
  const std::vector<std::string>& notes() const { return notes_; }

  // Called after each step. Returning true interrupts the run.
  std::function<bool()> on_progress;
  // Called now and then, if the option `checkpoint` names a file.
  std::function<void(const Tree&, const std::string& path)> on_checkpoint;

 private:
  Goal goal() const;
  void require_proofs() const;
  std::unique_ptr<NodeSolver> hire(Index member) const;
  void begin();
  Status advance();
  void record(Finding finding);
  Status ending() const;
  void finish(Status status);
  void explain();
  void checkpoint();
  void stop_crew();
  void leave_run();

  const Problem& problem_;
  std::shared_ptr<const Subject> subject_;
  double size_ = 0;  // of the objective's largest coefficient
  Options options_;
  Frontier frontier_;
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
  std::unique_ptr<Crew> crew_;  // during a run
};

}  // namespace sgc
