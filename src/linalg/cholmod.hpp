// CHOLMOD's workspace, set to print nothing and to order by AMD, with one factor.
#pragma once

#if __has_include(<suitesparse/cholmod.h>)
#include <suitesparse/cholmod.h>
#else
#include <cholmod.h>
#endif

#include <new>

#include "base/error.hpp"
#include "base/types.hpp"
#include "linalg/sparse_symmetric.hpp"

namespace sgc {

static_assert(sizeof(SuiteSparse_long) == sizeof(Index));

struct Cholmod {
  // The kind is CHOLMOD_SIMPLICIAL or CHOLMOD_SUPERNODAL.
  explicit Cholmod(int kind) {
    cholmod_l_start(&common);
    common.print = 0;
    common.supernodal = kind;
    common.nmethods = 1;
    common.method[0].ordering = CHOLMOD_AMD;
    common.grow2 = 0;
  }
  ~Cholmod() {
    cholmod_l_free_factor(&factor, &common);
    cholmod_l_finish(&common);
  }
  Cholmod(const Cholmod&) = delete;
  Cholmod& operator=(const Cholmod&) = delete;

  void analyse(const SparseSymmetric& matrix) {
    cholmod_l_free_factor(&factor, &common);
    cholmod_sparse view = view_of(matrix);
    factor = cholmod_l_analyze(&view, &common);
    check();
  }
  void factorise(const SparseSymmetric& matrix) {
    cholmod_sparse view = view_of(matrix);
    cholmod_l_factorize(&view, factor, &common);
    check();
  }

  cholmod_common common{};
  cholmod_factor* factor = nullptr;

 private:
  // CHOLMOD only reads it.
  static cholmod_sparse view_of(const SparseSymmetric& matrix) {
    cholmod_sparse view{};
    view.nrow = view.ncol = matrix.order();
    view.nzmax = matrix.values.size();
    view.p = const_cast<Index*>(matrix.starts.data());
    view.i = const_cast<Index*>(matrix.rows.data());
    view.x = const_cast<double*>(matrix.values.data());
    view.stype = 1;
    view.itype = CHOLMOD_LONG;
    view.xtype = CHOLMOD_REAL;
    view.dtype = CHOLMOD_DOUBLE;
    view.packed = 1;
    return view;
  }

  void check() const {
    if (common.status == CHOLMOD_OUT_OF_MEMORY) throw std::bad_alloc();
    if (common.status < CHOLMOD_OK || factor == nullptr || factor->minor < factor->n) {
      fail(SGC_ERROR_NUMERICAL, "CHOLMOD failed with status {}", common.status);
    }
  }
};

}  // namespace sgc
