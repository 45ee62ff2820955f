// A domain is the box of the node in hand, with the fact behind each side. It goes from one node to
// another by their differences.
#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "base/types.hpp"
#include "proof/proved_box.hpp"
#include "proof/steps.hpp"
#include "proof/subject.hpp"
#include "relax/explain/move_prover.hpp"
#include "relax/program_subject.hpp"
#include "relax/propagation/propagation.hpp"

namespace sgc::linear {

// A layer holds the facts by which a node's box differs from its parent's.
struct Layer {
  ~Layer();

  std::shared_ptr<const Layer> parent;
  std::vector<FactPtr> facts;
  std::size_t height;  // This counts the layers up to and including this one.
};
using LayerPtr = std::shared_ptr<const Layer>;

class Domain {
 public:
  // The base holds in the whole tree. Without `keep_proofs`, a fact forgets why it holds.
  Domain(const ProgramSubject& subject, ProvedBox base, bool propagates, bool keep_proofs);
  Domain(const Domain&) = delete;
  Domain& operator=(const Domain&) = delete;

  const ProvedBox& box() const { return box_; }
  const Bounds& ranges() const { return box_.ranges(); }
  // This is null unless the box has been shown to hold no point.
  const ArgumentPtr& refutation() const { return refutation_; }
  const FactPtr& cutoff() const { return moves_.cutoff; }
  double work() const;

  // These all return false once the box is refuted.
  bool learn(FactPtr bound);
  bool assume(Split split, bool second, Index depth);
  bool propagate();
  bool propagate_all();
  bool refute(Argument argument);
  // This carries bounds once through a linear fact.
  bool propagate(const FactPtr& fact);
  void set_cutoff(double cutoff);

  std::size_t mark() const { return changes_.size(); }
  void undo(std::size_t mark);
  // This goes to the box of a layer, or to the base if that is null.
  void go_to(const LayerPtr& layer);
  // This makes a layer of what has been learnt since the last one.
  LayerPtr seal();
  // This makes what has been learnt in the base a part of it.
  void commit();

 private:
  struct Entered {
    LayerPtr layer;
    std::size_t end;  // The layer's changes end here.
  };

  bool follow(const BoundMove& move);
  bool narrow(const FactPtr& fact);

  const Statement& statement_;
  bool propagates_, keep_proofs_;
  ProvedBox box_;
  MoveProver moves_;
  Propagation propagation_;
  std::vector<ProvedBox::Change> changes_;
  std::vector<Entered> entered_;
  ArgumentPtr refutation_, base_refutation_;
  Index facts_made_ = 0;
};

}  // namespace sgc::linear
