// This file defines covariances of observations, given or generated.
#pragma once

#include "base/deadline.hpp"
#include "base/types.hpp"
#include "linalg/matrix.hpp"

namespace sgc {

// This returns the correlations of samples from a model with a few sparse factors.
Matrix generate_covariance(Index size, Index seed);

// This returns the sample covariance of observations, one in each column; with `standardise`, that
// of variables scaled to unit variance. The sums run in a fixed order, so that every machine gets
// the same bits.
Matrix sample_covariance(Matrix observations, bool standardise,
                         const Deadline& deadline = Deadline());

}  // namespace sgc
