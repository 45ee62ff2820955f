// This reads a proof line by line, and hands each step to a checker.
#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <set>
#include <string_view>
#include <unordered_set>
#include <utility>
#include <vector>

#include "base/error.hpp"
#include "base/memory.hpp"
#include "base/text.hpp"
#include "base/types.hpp"
#include "io/stored/proof_file.hpp"
#include "io/stored/proof_words.hpp"
#include "io/stored/verdict.hpp"
#include "methods/result.hpp"
#include "model/program.hpp"
#include "model/range.hpp"
#include "model/solution.hpp"
#include "proof/checker.hpp"
#include "proof/curve.hpp"
#include "proof/judge.hpp"
#include "proof/steps.hpp"
#include "proof/tree.hpp"

namespace sgc {
namespace {

constexpr std::size_t most_literals = 15;
// A summand takes this many bytes, with room for the lists to grow.
constexpr double bytes_per_summand = 200;

class ProofReader {
 public:
  ProofReader(const Statement& statement, const Source& source, bool keep)
      : statement_(statement),
        program_(statement.program()),
        source_(source),
        words_(source.text, program_.variables()),
        checker_(statement, keep) {}

  // Every error gets the name of the file and a line.
  Verdict run() {
    try {
      read_program();
      read_heading();
      while (!words_.take("end")) read_step();
      const double result = checker_.end();
      words_.next_line();
      if (!words_.peek().empty()) malformed("there is text after the end");
      return judge(result);
    } catch (const Error& error) {
      fail(error.code(), "{}: line {}: {}", source_.name, blamed_ > 0 ? blamed_ : words_.line(),
           error.what());
    }
  }

  const Checker& checker() const { return checker_; }
  std::optional<Solution> solution;
  std::optional<Curve> curve;

 private:
  void expect(std::string_view keyword) {
    if (words_.take(keyword)) return;
    if (words_.peek().empty()) malformed("the file ends before '{}'", keyword);
    malformed("expected '{}', and found {}", keyword, quote(words_.peek()));
  }

  void insist_on_same(bool same, std::string_view what) const {
    if (same) return;
    if (words_.at_last_line()) malformed("the file ends inside its program");
    fail(SGC_ERROR_CERTIFICATE,
         "the proof belongs to another problem, whose {} differs; the order of variables and rows "
         "counts too",
         what);
  }

  void read_program() {
    words_.next_line();
    expect("sgcut-certificate");
    expect("3");
    words_.next_line();
    for (Index j = 0; j < program_.variables(); ++j, words_.next_line()) {
      const bool whole = words_.take("whole");
      insist_on_same(whole || words_.take("real"), "number of variables");
      if (whole != program_.integer(j) || words_.range() != program_.bounds()[j])
        insist_on_same(false, fmt::format("variable {}, here {},", j + 1, quote(program_.name(j))));
    }
    insist_on_same(words_.take(program_.sense() == Sense::minimise ? "minimise" : "maximise"),
                   "sense or number of variables");
    const Polynomial objective = words_.polynomial();
    insist_on_same(
        objective.terms == program_.objective() && objective.constant == program_.constant(),
        "objective");
    words_.next_line();
    Index row = 0;
    for (const auto& [form, range] : program_.rows()) {
      insist_on_same(words_.take("row"), "number of rows");
      ++row;
      if (words_.range() != range || words_.form() != form)
        insist_on_same(false, fmt::format("row {}", row));
      words_.next_line();
    }
    insist_on_same(words_.peek() != "row", "number of rows");
  }

  void read_claim() {
    expect("claim");
    claim_line_ = words_.line();
    verdict_.claimed = -program_.sign() * infinity;
    if (words_.take("infeasible")) {
      verdict_ = {.status = Status::infeasible};
    } else if (words_.take("unbounded")) {
      verdict_ = {.status = Status::unbounded};
    } else if (!words_.take("nothing")) {
      expect(program_.sense() == Sense::minimise ? "lower" : "upper");
      verdict_.claimed = words_.number();
    }
  }

  void read_solution() {
    Vector x;
    while (std::ssize(x) < program_.variables()) x.push_back(words_.number());
    if (!program_.accepts(x)) fail(SGC_ERROR_CERTIFICATE, "the solution is not feasible");
    verdict_.value = program_.value(x);
    solution = as_solution(program_, x);
  }

  void read_curve() {
    auto& all = curve.emplace().powers;
    std::set<Index> powers;
    for (; words_.take("curve"); words_.next_line()) {
      const std::array<std::string_view, 5> names{"-2", "-1", "0", "1", "2"};
      const Index place = std::ranges::find(names, words_.word()) - names.begin();
      if (place == std::ssize(names) || !powers.insert(place).second)
        malformed("the power of a curve is from -2 to 2, and stands once");
      all[place] = words_.ratio_form();
      if (std::ranges::count(all[place], Monomial::none, &RatioTerm::variable) > 0)
        malformed("a curve has no constant");
    }
    blamed_ = claim_line_;
    require_unbounded(statement_, *curve);
    blamed_ = 0;
  }

  void read_heading() {
    const auto optional_line = [&](std::string_view keyword, auto read) {
      if (!words_.take(keyword)) return;
      read();
      words_.next_line();
    };
    read_claim();
    words_.next_line();
    optional_line("solution", [&] { read_solution(); });
    if (verdict_.status == Status::unbounded) read_curve();
    optional_line("ends", [&] {
      while (!words_.peek().empty()) checker_.take_ends(words_.variable());
    });
    optional_line("mirror", [&] { checker_.take_mirror(words_.variable()); });
    optional_line("cutoff", [&] { checker_.take_cutoff(words_.number()); });
  }

  void read_step() {
    const std::string_view step = words_.word();
    if (step == "bound" || step == "empty") return read_argument(step == "empty");
    if (step == "split") {
      const Index name = words_.index();
      const double below = words_.number();
      const double above = words_.number();
      checker_.split(name, below, above, words_.form());
    } else if (step == "show") {
      const Index name = words_.index();
      checker_.show(name, words_.polynomial());
    } else if (step == "else") {
      checker_.otherwise();
    } else if (step == "join") {
      checker_.join();
    } else if (step == "done") {
      checker_.done();
    } else if (step == "elsewhere") {
      checker_.elsewhere();
    } else if (step.empty()) {
      malformed("the file ends before 'end'");
    } else {
      malformed("expected a step, and found {}", quote(step));
    }
    words_.next_line();
  }

  Factor read_fact(Argument& argument) {
    const std::string_view name = words_.word();
    constexpr std::string_view letters = "luab";
    FactPtr fact;
    if (name == "mirror" || name == "cutoff") {
      fact = name == "mirror" ? checker_.mirror() : checker_.cutoff();
    } else if (const std::size_t kind = letters.find(name.empty() ? ' ' : name[0]);
               kind < letters.size()) {
      const Factor given(static_cast<Factor::Kind>(kind), ProofWords::to_index(name.substr(1)));
      if (statement_.exists(given)) return given;
    } else {
      fact = checker_.fact(ProofWords::to_index(name));
    }
    if (!fact) fail(SGC_ERROR_CERTIFICATE, "no fact {} is in force", quote(name));
    return argument.cite(std::move(fact));
  }

  bool at_literal() const {
    return words_.peek().starts_with('+') || words_.peek().starts_with('-');
  }
  Factor read_literal() {
    if (!at_literal()) malformed("expected a literal, and found {}", quote(words_.peek()));
    const std::string_view word = words_.word();
    const Index variable = ProofWords::to_index(word.substr(1));
    if (variable >= program_.variables()) malformed("the program has no variable x{}", variable);
    return Factor::literal(variable, word[0] == '-');
  }

  void read_summand(Argument& argument) {
    Ratio multiplier = words_.ratio();
    if (const bool square = words_.take("square"); square || words_.take("whole")) {
      return argument.add_form(std::move(multiplier),
                               square ? Summand::Rule::square : Summand::Rule::whole,
                               words_.ratio_form());
    }
    factors_.clear();
    if (words_.take("odd")) {
      do factors_.push_back(read_literal());
      while (!words_.peek().empty() && factors_.size() < most_literals);
      return argument.add(std::move(multiplier), factors_, Summand::Rule::odd);
    }
    factors_.push_back(at_literal() ? read_literal() : read_fact(argument));
    if (words_.peek().starts_with('x')) {
      factors_.emplace_back(Factor::Kind::variable, words_.variable());
    } else if (!words_.peek().empty() || factors_[0].is_literal()) {
      factors_.push_back(at_literal() ? read_literal() : read_fact(argument));
    }
    argument.add(std::move(multiplier), factors_);
  }

  void read_frame(Argument& argument) {
    std::unordered_set<Index> listed;
    while (!words_.peek().empty()) {
      argument.frame.push_back({words_.variable(), words_.number(), words_.number()});
      if (!listed.insert(argument.frame.back().variable).second)
        malformed("the frame lists x{} twice", argument.frame.back().variable);
    }
  }

  void read_sparse(Argument& argument) {
    const bool by_norm = words_.take("norm");
    if (!by_norm) expect("rows");
    Argument::Sparse sparse{by_norm, read_fact(argument)};
    while (words_.peek().starts_with('x')) sparse.eliminated.push_back(words_.variable());
    for (const auto& [i, j, value] : words_.form()) {
      if (i != Monomial::none || value < 0) malformed("the weights must be linear and positive");
      sparse.weights.push_back({j, value});
    }
    argument.sparse = std::make_shared<Argument::Sparse>(std::move(sparse));
  }

  void read_argument(bool empty) {
    const Index first_line = words_.line();
    Argument argument{.bound = words_.number(), .empty = empty};
    words_.forget_denominators();
    words_.next_line();
    if (words_.take("frame")) {
      read_frame(argument);
      words_.next_line();
    }
    if (words_.take("over")) {
      Argument::Over& over = argument.over.emplace(Argument::Over{words_.number()});
      if (!words_.peek().empty()) over.curvature = words_.number();
      if (!words_.peek().empty()) over.fact = read_fact(argument);
      words_.next_line();
    }
    if (words_.take("sparse")) {
      if (!argument.frame.empty()) malformed("a sparse form takes no frame");
      read_sparse(argument);
      words_.next_line();
    }
    for (lines_.clear(); ProofWords::is_ratio(words_.peek()); words_.next_line()) {
      lines_.push_back(words_.line());
      if (lines_.size() % (1 << 20) == 0)
        MemoryNeed{bytes_per_summand * real(std::ssize(lines_)), "a step of the proof"}.check();
      read_summand(argument);
    }
    if (words_.peek().empty()) malformed("the file ends before 'end'");
    try {
      blamed_ = first_line;
      checker_.argue(std::move(argument));
      blamed_ = 0;
    } catch (const Objection& objection) {
      if (objection.summand >= 0) blamed_ = lines_[objection.summand];
      throw;
    }
  }

  Verdict judge(double result) {
    verdict_.proved = program_.sign() * result;
    verdict_.line = claim_line_;
    if (verdict_.status == Status::unsolved)
      verdict_.holds = result >= program_.sign() * verdict_.claimed;
    if (verdict_.status == Status::infeasible) verdict_.holds = result == infinity;
    if (verdict_.status == Status::unbounded) {
      verdict_.holds = true;
      verdict_.value = -program_.sign() * infinity;
    }
    return verdict_;
  }

  const Statement& statement_;
  const Program& program_;
  const Source& source_;
  ProofWords words_;
  Checker checker_;
  Verdict verdict_;
  Index claim_line_ = 0;
  Index blamed_ = 0;  // An error is blamed on this line, or on the current one if this is 0.
  std::vector<Index> lines_;  // This holds the line of each summand of the current argument.
  std::vector<Factor> factors_;
};

}  // namespace

Verdict verify_proof(const Statement& statement, const Source& source) {
  return ProofReader(statement, source, false).run();
}

Tree read_proof(const Statement& statement, Index mirrored, const Source& source) {
  ProofReader reader(statement, source, true);
  reader.run();
  const Checker& checker = reader.checker();
  require(!checker.mirror() || checker.mirror()->polynomial.terms[0].j == mirrored,
          "{} mirrors a variable that this search does not, so it cannot go on from there",
          source.name);
  // The search will use its mirror, whether or not this proof does, so every bound pays for it.
  const double loss = statement.mirror_loss(mirrored);
  const double cutoff = checker.cutoff() ? checker.cutoff()->cutoff : infinity;
  Tree tree{.solution = std::move(reader.solution), .curve = std::move(reader.curve)};
  for (std::vector<std::pair<Index, Index>> pending{{0, 0}}; !pending.empty();) {
    const auto [k, place] = pending.back();
    pending.pop_back();
    const Case& read = checker.cases()[place];
    tree.nodes[k].evidence.argument = read.argument;
    tree.nodes[k].bound = read.argument
                              ? statement.result(std::min(read.argument->level(), cutoff), loss)
                              : -infinity;
    tree.nodes[k].elsewhere = read.elsewhere && read.first_child < 0;
    if (read.first_child < 0) continue;
    const std::optional<Split> split = Split::of(read.form, read.below, read.above);
    if (!split)
      fail(SGC_ERROR_ARGUMENT,
           "{} splits on more than a variable, so a search cannot go on from there", source.name);
    const Index first = tree.split(k, *split);
    for (const Index side : {0, 1}) pending.emplace_back(first + side, read.first_child + side);
  }
  return tree;
}

}  // namespace sgc
