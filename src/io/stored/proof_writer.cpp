// This writes a proof, with only the steps that its bounds rest on.
#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "base/error.hpp"
#include "base/output_file.hpp"
#include "base/types.hpp"
#include "io/stored/proof_file.hpp"
#include "io/stored/stored.hpp"
#include "model/program.hpp"
#include "model/range.hpp"
#include "proof/curve.hpp"
#include "proof/fraction.hpp"
#include "proof/outline.hpp"
#include "proof/steps.hpp"
#include "proof/tree.hpp"

namespace sgc {
namespace {

// This gives each fact in force a name, and finds it again by its polynomial. So a fact that
// several nodes have derived is written once.
class FactNames {
 public:
  Index next() const { return std::ssize(facts_); }
  void add(const Polynomial& polynomial) {
    facts_.push_back(&polynomial);
    names_.try_emplace(&polynomial, next() - 1);
  }
  std::optional<Index> find(const Polynomial& polynomial) const {
    const auto found = names_.find(&polynomial);
    return found == names_.end() ? std::nullopt : std::optional(found->second);
  }
  void open() { marks_.push_back(next()); }
  void close() {
    for (; next() > marks_.back(); facts_.pop_back()) {
      if (find(*facts_.back()) == next() - 1) names_.erase(facts_.back());
    }
    marks_.pop_back();
  }

 private:
  struct Hash {
    std::size_t operator()(const Polynomial* polynomial) const {
      std::size_t hash = std::bit_cast<std::uint64_t>(polynomial->constant + 0.0);
      for (const auto& [i, j, value] : polynomial->terms)
        hash = (std::rotl(hash, 29) ^ std::bit_cast<std::uint64_t>(value) ^ (i * 1000003 + j)) *
               0x9E3779B97F4A7C15;
      return hash;
    }
  };
  struct Equal {
    bool operator()(const Polynomial* a, const Polynomial* b) const { return a == b || *a == *b; }
  };

  std::vector<const Polynomial*> facts_;
  std::vector<Index> marks_;  // Each mark is the number of facts when a scope opened.
  std::unordered_map<const Polynomial*, Index, Hash, Equal> names_;
};

class ProofWriter {
 public:
  ProofWriter(const Statement& statement, const std::string& path)
      : statement_(statement), file_(path) {
    write_program(statement.program());
  }

  void write(const Curve& curve) {
    file_.print("claim unbounded\n");
    for (Index k = -Curve::most_power; k <= Curve::most_power; ++k) {
      const std::vector<RatioTerm>& terms = curve.powers[k + Curve::most_power];
      if (terms.empty()) continue;
      choose_denominator({}, terms);
      file_.print("curve {}", k);
      write(terms);
    }
    finish();
  }

  void write(const Tree& tree) {
    const std::vector<char> needed = tree.needed_bounds();
    std::vector<Case> cases;
    for (std::size_t k = 0; k < tree.nodes.size(); ++k) {
      const Node& node = tree.nodes[k];
      cases.push_back({needed[k] != 0 ? node.evidence.argument : nullptr, node.first_child,
                       node.split.form(), node.split.below, node.split.above,
                       node.elsewhere && node.is_leaf()});
    }
    std::vector<OutlineItem> items = outline(cases, 0, true);
    write_heading(tree, items, find_ends(items));
    write_steps(std::move(items));
    finish();
  }

 private:
  void finish() {
    file_.print("end\n");
    file_.commit();
  }

  void write(const Form& terms, double constant) {
    if (constant != 0) file_.print(" {}", constant);
    for (const auto& [i, j, value] : terms)
      i == Monomial::none ? file_.print(" {}*x{}", value, j)
                          : file_.print(" {}*x{}*x{}", value, i, j);
    file_.print("\n");
  }

  void write_program(const Program& program) {
    file_.print("sgcut-certificate {}\n", proof_version);
    for (Index j = 0; j < program.variables(); ++j) {
      file_.print("{} {} {}", program.integer(j) ? "whole" : "real", program.bounds()[j].lower,
                  program.bounds()[j].upper);
      if (std::string name = program.name(j); name != fmt::format("x{}", j + 1)) {
        std::ranges::replace_if(
            name, [](unsigned char letter) { return letter < ' '; }, ' ');
        file_.print(" # x{} is {}", j, name);
      }
      file_.print("\n");
    }
    file_.print("{}", program.sense() == Sense::minimise ? "minimise" : "maximise");
    write(program.objective(), program.constant());
    for (const auto& [form, range] : program.rows()) {
      file_.print("row {} {}", range.lower, range.upper);
      write(form, 0);
    }
  }

  // This returns the variables that a split takes to their ends, in the tree or in the proof of a
  // fact.
  std::set<Index> find_ends(std::vector<OutlineItem> pending) const {
    std::set<Index> ends;
    while (!pending.empty()) {
      const auto [kind, own, fact] = pending.back();
      pending.pop_back();
      if (kind == OutlineItem::Kind::split &&
          !statement_.leaves_no_gap(own->form, own->below, own->above))
        ends.insert(own->form[0].j);
      if (fact != nullptr && fact->cases.size() > 1)
        std::ranges::copy(outline(fact->cases, fact->base, false), std::back_inserter(pending));
    }
    return ends;
  }

  // The heading has a mirror and a cutoff only if a step uses them. Of several cutoffs the least
  // serves for all.
  void write_heading(const Tree& tree, std::span<const OutlineItem> items,
                     const std::set<Index>& ends) {
    Index mirrored = -1;
    double cutoff = infinity;
    for (const OutlineItem& item : items) {
      if (item.kind != OutlineItem::Kind::fact && item.kind != OutlineItem::Kind::argument)
        continue;
      for (const FactPtr& fact :
           item.fact != nullptr ? item.fact->outer : item.own->argument->cited) {
        if (fact->kind == Fact::Kind::mirror) mirrored = fact->polynomial.terms[0].j;
        if (fact->kind == Fact::Kind::cutoff) cutoff = std::min(cutoff, fact->cutoff);
      }
    }
    const double loss = cutoff < infinity ? statement_.mirror_loss(mirrored) : 0;
    write_claim(file_, statement_.program().sign(),
                std::min(tree.bound(), statement_.result(cutoff, loss)));
    if (tree.solution) {
      file_.print("solution");
      for (const double value : tree.solution->x) file_.print(" {}", value);
      file_.print("\n");
    }
    if (!ends.empty()) {
      file_.print("ends");
      for (const Index j : ends) file_.print(" x{}", j);
      file_.print("\n");
    }
    if (mirrored >= 0) file_.print("mirror x{}\n", mirrored);
    if (cutoff < infinity) file_.print("cutoff {}\n", cutoff);
  }

  // A fact's own steps go on a stack, since facts may nest deeply.
  void write_steps(std::vector<OutlineItem> outermost) {
    struct Level {
      const Fact* fact;
      std::vector<OutlineItem> items;
      std::size_t next = 0;
    };
    std::vector<Level> levels;
    levels.push_back({nullptr, std::move(outermost)});
    while (levels.size() > 1 || levels[0].next < levels[0].items.size()) {
      Level& level = levels.back();
      if (level.next == level.items.size()) {
        file_.print("done\n");
        names_.close();
        names_.add(level.fact->polynomial);
        levels.pop_back();
      } else if (const OutlineItem item = level.items[level.next++]; item.fact == nullptr) {
        write(item);
      } else if (!names_.find(item.fact->polynomial)) {
        file_.print("show {}", names_.next());
        write(item.fact->polynomial.terms, item.fact->polynomial.constant);
        names_.open();
        levels.push_back({item.fact, outline(item.fact->cases, item.fact->base, false)});
      }
    }
  }

  void write(const OutlineItem& item) {
    using Kind = OutlineItem::Kind;
    if (item.kind == Kind::argument) return write(*item.own->argument);
    if (item.kind == Kind::elsewhere) return file_.print("elsewhere\n");
    if (item.kind == Kind::split) {
      file_.print("split {} {} {}", names_.next(), item.own->below, item.own->above);
      write(item.own->form, 0);
    } else {
      file_.print("{}\n", item.kind == Kind::join ? "join" : "else");
      names_.close();
      assumptions_.pop_back();
    }
    if (item.kind == Kind::join) return;
    const bool second = item.kind == Kind::otherwise;
    assumptions_.push_back(
        assume(item.own->form, second ? item.own->above : item.own->below, second, 0));
    names_.open();
    names_.add(assumptions_.back()->polynomial);
  }

  // Fractions share one denominator where their own would pass the limit on digits together.
  void choose_denominator(std::span<const Summand> summands, std::span<const RatioTerm> terms) {
    std::set<Whole> denominators;
    const auto note = [&](const Ratio& ratio) {
      if (ratio.fraction) denominators.insert(denominator(ratio.fraction->exact));
    };
    for (const Summand& summand : summands) note(summand.multiplier);
    for (const RatioTerm& term : terms) note(term.value);
    Index digits = 0;
    for (const Whole& own : denominators) digits += std::ssize(own.str());
    common_ = digits > most_digits ? 1 : 0;
    for (const Whole& own : denominators) common_ = common_ == 0 ? 0 : lcm(common_, own);
  }

  void write(const Ratio& ratio) {
    if (!ratio.fraction) return file_.print("{}", ratio.value);
    const Whole bottom = common_ == 0 ? denominator(ratio.fraction->exact) : common_;
    file_.print("{}/{}", numerator(ratio.fraction->exact * bottom).str(), bottom.str());
  }

  void write(std::span<const RatioTerm> form) {
    for (const auto& [j, value] : form) {
      file_.print(" ");
      write(value);
      if (j != Monomial::none) file_.print("*x{}", j);
    }
    file_.print("\n");
  }

  void write(Factor factor, const Argument& argument) {
    if (factor.kind != Factor::Kind::cited)
      return file_.print(" {}{}", "luab?+-x"[static_cast<int>(factor.kind)], factor.index);
    const Fact& fact = *argument.cited[factor.index];
    if (fact.kind == Fact::Kind::mirror || fact.kind == Fact::Kind::cutoff)
      return file_.print(" {}", fact.kind == Fact::Kind::mirror ? "mirror" : "cutoff");
    const std::optional<Index> name = names_.find(fact.polynomial);
    if (!name) fail(SGC_ERROR_INTERNAL, "a step of the proof uses a fact that is not in force");
    file_.print(" {}", *name);
  }

  void write(const Argument& argument) {
    file_.print("{} {}\n", argument.empty ? "empty" : "bound", argument.bound);
    if (!argument.frame.empty()) {
      file_.print("frame");
      for (const auto& [j, middle, half] : argument.frame)
        file_.print(" x{} {} {}", j, middle, half);
      file_.print("\n");
    }
    if (const auto& over = argument.over) {
      file_.print("over {}", over->constant);
      if (over->curvature != 0 || over->fact) file_.print(" {}", over->curvature);
      if (over->fact) write(*over->fact, argument);
      file_.print("\n");
    }
    if (const auto& sparse = argument.sparse) {
      file_.print("sparse {}", sparse->by_norm ? "norm" : "rows");
      write(sparse->limit, argument);
      for (const Index j : sparse->eliminated) file_.print(" x{}", j);
      for (const auto [j, weight] : sparse->weights) file_.print(" {}*x{}", weight, j);
      file_.print("\n");
    }
    choose_denominator(argument.summands, argument.form_terms);
    for (const Summand& summand : argument.summands) {
      constexpr std::array<std::string_view, 4> rules{"", " odd", " square", " whole"};
      write(summand.multiplier);
      file_.print("{}", rules[static_cast<int>(summand.rule)]);
      if (summand.has_form()) {
        write(argument.form_of(summand));
        continue;
      }
      for (const Factor factor : argument.factors_of(summand)) write(factor, argument);
      file_.print("\n");
    }
  }

  const Statement& statement_;
  OutputFile file_;
  FactNames names_;
  std::vector<FactPtr> assumptions_;  // Each open split has one assumption here.
  Whole common_;  // Every fraction is written over this denominator, unless it is 0.
};

}  // namespace

void write_proof(const Statement& statement, const Tree& tree, const std::string& path) {
  ProofWriter writer(statement, path);
  tree.curve ? writer.write(*tree.curve) : writer.write(tree);
}

void write_proof(const Statement& statement, const Curve& curve, const std::string& path) {
  ProofWriter(statement, path).write(curve);
}

}  // namespace sgc
