// This file defines the benchmarks' unit of time: one full dsyevd on one thread.
#pragma once

#include <lapacke.h>

#include <algorithm>
#include <chrono>
#include <random>
#include <sgcut/sgcut.hpp>
#include <vector>

inline sgcut::Matrix random_symmetric(sgcut::Index order, std::mt19937_64& engine) {
  std::normal_distribution<double> normal;
  sgcut::Matrix matrix(order, order);
  for (sgcut::Index j = 0; j < order; ++j) {
    for (sgcut::Index i = 0; i <= j; ++i) matrix(i, j) = matrix(j, i) = normal(engine);
  }
  return matrix;
}

template <class Work>
double seconds_of(Work work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

inline double median(std::vector<double> values) {
  std::ranges::sort(values);
  return values.empty() ? 0 : (values[values.size() / 2] + values[(values.size() - 1) / 2]) / 2;
}

inline double dsyevd_seconds(sgcut::Matrix matrix) {
  const auto order = static_cast<int>(matrix.rows());
  std::vector<double> values(order);
  return seconds_of([&] {
    LAPACKE_dsyevd(LAPACK_COL_MAJOR, 'V', 'L', order, matrix.data(), order, values.data());
  });
}
