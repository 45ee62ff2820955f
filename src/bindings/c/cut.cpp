#include <algorithm>
#include <memory>
#include <vector>

#include "base/deadline.hpp"
#include "base/error.hpp"
#include "base/limits.hpp"
#include "bindings/c/boundary.hpp"
#include "bindings/c/handles.hpp"
#include "cuts/oracle/cut.hpp"
#include "io/source.hpp"
#include "io/stored/stored.hpp"
#include "linalg/matrix.hpp"
#include "proof/semidefinite/certifier.hpp"

using namespace sgc;
using namespace sgc::capi;

namespace {

const Cut& core(const sgc_cut* cut) { return *need(cut, "cut").value; }

}  // namespace

sgc_error sgc_cut_create(int64_t order, const double* matrix, int64_t ld, sgc_cut** cut) {
  return create(cut, "cut", [&] {
    Matrix copy;
    copy_symmetric(order, matrix, ld, "matrix", copy);
    return std::make_shared<Cut>(Cut::checked(copy));
  });
}

sgc_error sgc_cut_sparsify(const sgc_cut* cut, double threshold, sgc_cut** sparse) {
  return create(sparse, "sparse", [&] {
    require(threshold >= 0 && threshold <= 1, "threshold must be in [0, 1], not {}", threshold);
    return std::make_shared<Cut>(core(cut).sparsified(threshold));
  });
}

void sgc_cut_free(sgc_cut* cut) { delete cut; }

int64_t sgc_cut_order(const sgc_cut* cut) {
  return answer([&] { return core(cut).order(); });
}

int64_t sgc_cut_rank(const sgc_cut* cut) {
  return answer([&] { return core(cut).factor().columns(); });
}

int64_t sgc_cut_support_size(const sgc_cut* cut) {
  return answer([&] { return std::ssize(core(cut).support()); });
}

int64_t sgc_cut_nonzero_count(const sgc_cut* cut) {
  return answer([&] { return core(cut).nonzeros(); });
}

double sgc_cut_density(const sgc_cut* cut) {
  return answer([&] { return core(cut).density(); });
}

double sgc_cut_violation(const sgc_cut* cut) {
  return answer([&] { return core(cut).violation(); });
}

double sgc_cut_depth(const sgc_cut* cut) {
  return answer([&] { return core(cut).depth(); });
}

sgc_error sgc_cut_evaluate(const sgc_cut* cut, int64_t order, const double* matrix, int64_t ld,
                           double* value) {
  return guard([&] {
    check_order(order, core(cut).order());
    Matrix point;
    copy_symmetric(order, matrix, ld, "matrix", point);
    need(value, "value") = core(cut).evaluate(point);
  });
}

sgc_error sgc_cut_support(const sgc_cut* cut, int64_t capacity, int64_t* indices) {
  return guard([&] {
    const Support& support = core(cut).support();
    std::ranges::copy(support, output(capacity, indices, std::ssize(support), "indices").begin());
  });
}

sgc_error sgc_cut_matrix(const sgc_cut* cut, int64_t order, double* matrix, int64_t ld) {
  return guard([&] {
    check_order(order, core(cut).order());
    write_matrix(core(cut).matrix(), matrix, ld, "matrix");
  });
}

sgc_error sgc_cut_triplets(const sgc_cut* cut, int64_t capacity, int64_t* i, int64_t* j,
                           double* values) {
  return guard([&] {
    const Index count = core(cut).nonzeros();
    auto rows = output(capacity, i, count, "i").begin();
    auto columns = output(capacity, j, count, "j").begin();
    auto entries = output(capacity, values, count, "values").begin();
    core(cut).for_each([&](Index row, Index column, double value) {
      *rows++ = row;
      *columns++ = column;
      *entries++ = value;
    });
  });
}

sgc_error sgc_cut_doubled_lp_row(const sgc_cut* cut, int64_t capacity, int64_t* columns,
                                 double* coefficients) {
  return guard([&] {
    const Index count = core(cut).nonzeros();
    auto positions = output(capacity, columns, count, "columns").begin();
    auto entries = output(capacity, coefficients, count, "coefficients").begin();
    core(cut).for_each([&](Index i, Index j, double value) {
      *positions++ = packed_index(i, j);
      *entries++ = i == j ? value : 2 * value;
    });
  });
}

sgc_error sgc_cut_factor(const sgc_cut* cut, int64_t order, int64_t rank, double* factor,
                         int64_t ld) {
  return guard([&] {
    check_order(order, core(cut).order());
    const Matrix part = core(cut).factor();
    require(rank == part.columns(), "rank is {}, and the cut has rank {}", rank, part.columns());
    Matrix whole(order, rank);
    for (Index k = 0; k < rank; ++k) {
      for (Index i = 0; i < part.rows(); ++i) whole(core(cut).support()[i], k) = part(i, k);
    }
    write_matrix(whole, factor, ld, "factor");
  });
}

sgc_error sgc_cut_set_create(sgc_cut_set** set) {
  return create(set, "set", [] { return std::vector<BlockCut>(); });
}

sgc_error sgc_cut_set_read(const char* path, sgc_cut_set** set) {
  return create(set, "set", [&] { return read_cuts(read_source(text(path, "path"), Deadline())); });
}

void sgc_cut_set_free(sgc_cut_set* set) { delete set; }

sgc_error sgc_cut_set_add(sgc_cut_set* set, int64_t block, const sgc_cut* cut) {
  return guard([&] {
    require(block >= 0 && block < limits::blocks, "block is {}, which no problem has", block);
    need(set, "set").cuts.push_back({block, proved(need(cut, "cut").value)});
  });
}

int64_t sgc_cut_set_size(const sgc_cut_set* set) {
  return answer([&] { return std::ssize(need(set, "set").cuts); });
}

int64_t sgc_cut_set_block(const sgc_cut_set* set, int64_t index) {
  return answer([&] { return item(need(set, "set").cuts, index).block; });
}

sgc_error sgc_cut_set_cut(const sgc_cut_set* set, int64_t index, sgc_cut** cut) {
  return create(cut, "cut", [&] { return item(need(set, "set").cuts, index).cut; });
}

sgc_error sgc_cut_set_write(const sgc_cut_set* set, const char* path) {
  return guard([&] { write_cuts(need(set, "set").cuts, text(path, "path")); });
}
