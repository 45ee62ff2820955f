// This prints the unit of time at an order, in seconds.
#include "unit.hpp"

#include <exception>
#include <iostream>
#include <vector>

int main(int count, char** words) try {
  const sgcut::Index order = count == 2 ? std::stoi(words[1]) : 0;
  std::mt19937_64 engine(1);
  sgcut::set_blas_threads(1);
  const sgcut::Matrix matrix = random_symmetric(order, engine);
  std::vector<double> times(order < 600 ? 15 : 1 + 2 * (1500 / order));
  for (double& time : times) time = dsyevd_seconds(matrix);
  std::cout << median(times) << '\n';
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
