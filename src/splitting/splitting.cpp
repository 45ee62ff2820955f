#include "splitting/splitting.hpp"

namespace sgc {
namespace {

// A dozen vectors, Anderson's history, and the matrices of a projection and of a proof.
constexpr double bytes_per_column = 400;

}  // namespace

Splitting::Splitting(Catalogue& catalogue)
    : catalogue_(catalogue),
      rho_rule_(catalogue.scaling()),
      iteration_(catalogue, rho_rule_.first()),
      working_set_(catalogue, iteration_),
      assessor_(catalogue),
      recovery_(catalogue, iteration_) {}

double Splitting::bytes(const Problem& problem) {
  return bytes_per_column * real(problem.columns());
}

double Splitting::margin_worth(double value) const {
  const Problem& problem = catalogue_.problem();
  const View z = iteration_.z();
  double size = 1;
  for (const Block& block : problem.blocks()) size += block.trace(z);
  for (const Index column : problem.scalar_columns()) size += std::abs(z[column]);
  return value / iteration_.objective().unit / size;
}

}  // namespace sgc
