// The master is the one LP of a search thread. It lives through the whole tree, while its bounds
// and McCormick's rows follow the box, and other rows come and go.
#pragma once

#include <unordered_map>
#include <utility>
#include <vector>

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "engines/simplex/simplex.hpp"
#include "model/program.hpp"
#include "relax/linear/linear_row.hpp"
#include "relax/linear/linearisation.hpp"

namespace sgc::linear {

// Any master of the same linearisation can go on from a stored basis.
struct StoredBasis {
  double bytes() const;

  Rows tight_rows;
  // The places of the tight rows come first, and then those of the columns.
  std::vector<Place> places;
};

class Master {
 public:
  // The linearisation must outlive the master.
  Master(const Linearisation& lp, const Bounds& box);

  Simplex& simplex() { return simplex_; }
  const Simplex& simplex() const { return simplex_; }
  const Bounds& box() const { return box_; }
  const Rows& rows() const { return rows_; }
  const Vector& point() const { return simplex_.solution().point; }
  // This returns 0 for a row that the master does not have.
  double multiplier(const LinearRow& row) const;
  bool has(const LinearRow& row) const { return places_.contains(&row); }
  // This returns the distance by which the point misses a row, in scaled columns; or 0 if the
  // simplex method might not notice it.
  double efficacy(const LinearRow& row);

  void load(const Bounds& box);
  // This gives each missing bound a stand-in, this many times its variable's size away. No
  // multiplier proves anything until that is infinite again.
  void confine(double reach);
  // From now on each of the program's rows may be missed by this share of its tolerance.
  void give_leeway(double share);
  double leeway() const { return leeway_; }
  void add(RowPtr row);
  // This lists the rows with their multipliers, without those that have none unless `all` is set.
  const std::vector<PricedRow>& priced_rows(bool all = false);

  StoredBasis store() const;
  void restore(const StoredBasis& stored);

  // This counts one more solve against each row that is slack.
  void age_rows();
  // This removes the slack rows that have been so for longer than they are worth, or for any time
  // at all if they are cuts and `all_cuts` is set.
  void purge(bool all_cuts = false);
  void remove(const LinearRow& row);

 private:
  Range widened(const LinearRow& row) const;
  void load_column(Index k);
  void remove_marked();

  const Linearisation& lp_;
  Simplex simplex_;
  Bounds box_;
  double reach_ = infinity;
  double leeway_ = 0;
  Rows rows_;
  std::vector<Index> ages_;
  std::unordered_map<const LinearRow*, Index> places_;
  std::vector<char> changed_, marks_;
  std::vector<Term> terms_;
  std::vector<PricedRow> priced_;
};

}  // namespace sgc::linear
