// This file defines what the tests share. Expected values come from here, and none of it calls the
// library's numerics.
#pragma once

#include <gtest/gtest.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <limits>
#include <numbers>
#include <numeric>
#include <optional>
#include <random>
#include <sgcut/sgcut.hpp>
#include <sstream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

using sgcut::entry;
using sgcut::Index;
using sgcut::infinity;
using sgcut::Matrix;
using sgcut::Status;
using Vector = std::vector<double>;
using Engine = std::mt19937_64;

inline constexpr double missing = std::numeric_limits<double>::quiet_NaN();

// A value that is not there fails every comparison.
inline double got(std::optional<double> value) { return value.value_or(missing); }

inline Index draw(Engine& engine, Index least, Index most) {
  return least + static_cast<Index>(engine() % static_cast<std::uint64_t>(most - least + 1));
}

inline Matrix random_symmetric(Index n, Engine& engine) {
  std::normal_distribution<double> normal;
  Matrix matrix(n, n);
  for (Index j = 0; j < n; ++j) {
    for (Index i = 0; i <= j; ++i) matrix(i, j) = matrix(j, i) = normal(engine);
  }
  return matrix;
}

inline void rotate(Matrix& a, Index p, Index q, double angle) {
  const double c = std::cos(angle);
  const double s = std::sin(angle);
  for (Index k = 0; k < a.rows(); ++k) {
    a(k, q) = s * std::exchange(a(k, p), c * a(k, p) - s * a(k, q)) + c * a(k, q);
  }
  for (Index k = 0; k < a.rows(); ++k) {
    a(q, k) = s * std::exchange(a(p, k), c * a(p, k) - s * a(q, k)) + c * a(q, k);
  }
}

// This returns Q A Qᵀ, for a Q that depends only on the engine's state.
inline Matrix conjugate(Matrix a, Engine engine) {
  std::uniform_real_distribution<double> angle(0, 6);
  for (Index q = 0; q < a.rows(); ++q) {
    for (Index p = 0; p < q; ++p) rotate(a, p, q, angle(engine));
  }
  return a;
}

inline Matrix with_spectrum(const Vector& values, Engine& engine) {
  Matrix a(std::ssize(values), std::ssize(values));
  for (Index i = 0; i < a.rows(); ++i) a(i, i) = values[i];
  return conjugate(a, Engine(engine()));
}

// This returns the eigenvalues, ascending, by Jacobi's method.
inline Vector eigenvalues(Matrix a) {
  for (int sweep = 0; sweep < 12; ++sweep) {
    for (Index q = 0; q < a.rows(); ++q) {
      for (Index p = 0; p < q; ++p) {
        if (a(p, q) != 0) rotate(a, p, q, std::atan(2 * a(p, q) / (a(q, q) - a(p, p))) / 2);
      }
    }
  }
  Vector values(a.rows());
  for (Index i = 0; i < a.rows(); ++i) values[i] = a(i, i);
  std::ranges::sort(values);
  return values;
}

// This returns λ₋, largest first.
inline Vector negative_part(const Matrix& a) {
  Vector values = eigenvalues(a);
  for (double& value : values) value = std::max(-value, 0.0);
  return values;
}

inline double inner(const Matrix& a, const Matrix& b) {
  return std::inner_product(a.data(), a.data() + a.rows() * a.columns(), b.data(), 0.0);
}

inline double lp_norm(const Vector& x, double p) {
  double sum = 0;
  for (const double value : x) {
    sum = p == infinity ? std::max(sum, std::abs(value)) : sum + std::pow(std::abs(value), p);
  }
  return p == infinity ? sum : std::pow(sum, 1 / p);
}

inline Matrix submatrix(const Matrix& a, const std::vector<Index>& support) {
  Matrix part(std::ssize(support), std::ssize(support));
  for (Index j = 0; j < part.rows(); ++j) {
    for (Index i = 0; i < part.rows(); ++i) part(i, j) = a(support[i], support[j]);
  }
  return part;
}

// This returns the max-cut relaxation of an odd cycle, and its value.
inline sgcut::Problem cycle(Index n, double weight = 1, double row_scale = 1) {
  sgcut::Problem problem;
  problem.set_sense(sgcut::Sense::maximise);
  problem.add_block(n);
  for (Index i = 0; i < n; ++i) {
    const double scale = i == 1 ? row_scale : 1;
    problem.add_row({{entry(0, i, i), scale}}, {scale, scale});
    problem.set_cost(entry(0, i, i), weight / 2);
    problem.set_cost(entry(0, i, (i + 1) % n), -weight / 4);
  }
  return problem;
}

inline double cycle_value(double n) { return n / 2 * (1 + std::cos(std::numbers::pi / n)); }

inline sgcut::Problem random_boxqp(Index n, Index seed) {
  return sgcut::Problem::boxqp(sgcut::generate_boxqp(n, 0.8, seed));
}

// This passes if the call throws an sgcut::Error of this code whose message holds `text`.
template <class Call>
testing::AssertionResult fails(Call call, sgc_error code, std::string_view text = "") {
  try {
    call();
  } catch (const sgcut::Error& error) {
    if (error.code() == code && std::string(error.what()).find(text) != std::string::npos) {
      return testing::AssertionSuccess();
    }
    return testing::AssertionFailure() << error.code_name() << ": " << error.what();
  }
  return testing::AssertionFailure() << "no error";
}

// This is a folder that lasts for one test.
class Scratch {
 public:
  Scratch() : folder_(std::filesystem::temp_directory_path() / "sgcut-XXXXXX") {
    if (mkdtemp(folder_.data()) == nullptr) throw std::runtime_error("no temporary folder");
  }
  ~Scratch() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;

  std::string path(const std::string& name) const { return folder_ + "/" + name; }
  std::string write(const std::string& name, const std::string& text) const {
    std::ofstream(path(name), std::ios::binary) << text;
    return path(name);
  }
  std::string read(const std::string& name) const {
    std::ostringstream text;
    text << std::ifstream(path(name)).rdbuf();
    return text.str();
  }

 private:
  std::string folder_;
};

// How many random cases a test tries, unless SGCUT_CASES asks for another number.
inline Index case_count(Index usual) {
  const char* text = std::getenv("SGCUT_CASES");
  return text == nullptr ? usual : std::stol(text);
}
