// A listing is a model as LP and MPS files want it: with names that every reader takes, and one
// side to each row. GLPK's own writers lose digits, and this folder's write every double exactly.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/output_file.hpp"
#include "base/types.hpp"
#include "methods/compact_lp.hpp"
#include "model/program.hpp"
#include "model/range.hpp"

namespace sgc {

struct Listing {
  struct Column {
    bool is_binary() const {
      return integer && !semicontinuous && bounds.lower >= 0 && bounds.upper <= 1;
    }

    std::string name;
    Range bounds;
    double cost = 0;
    bool integer = false;
    bool semicontinuous = false;
  };
  struct Row {
    std::string name;
    Form form;
    char sense;  // The sense is E, G or L, as in MPS.
    double side;
    Index binary = -1;  // The row of an indicator holds only if this column equals `value`.
    Index value = 0;
  };

  explicit Listing(const CompactLp& master);
  // This fails if a finite bound would be read as none.
  explicit Listing(const Program& program);

  bool maximise;
  std::vector<std::string> remarks;
  std::vector<Column> columns;
  Form products;  // These are the objective's products.
  double constant = 0;
  std::vector<Row> rows;
  std::vector<Choice> sets;

 private:
  void add(const std::string& name, const Form& form, Range range, Index binary = -1,
           Index value = 0);
  void add_limit(const std::string& name, const Choice& choice);
  void make_names_plain();
};

void write_cplex(const Listing& model, OutputFile& file);
void write_mps(const Listing& model, OutputFile& file);

}  // namespace sgc
