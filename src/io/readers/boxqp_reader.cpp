#include <algorithm>

#include "base/limits.hpp"
#include "base/types.hpp"
#include "io/formats.hpp"
#include "io/scanner.hpp"
#include "io/source.hpp"
#include "linalg/matrix.hpp"
#include "model/boxqp.hpp"

namespace sgc {

BoxQp read_boxqp(const Source& source, Notes& notes) {
  Scanner scanner(source, "", "#%");
  scanner.expect_line("the size");
  const Index n = scanner.size("the size", 1, limits::boxqp_size);
  Vector numbers;
  while (std::ssize(numbers) < n + n * n) {
    if (!scanner.find_word()) {
      scanner.reject("the file ends after {} of the {} numbers of c and Q", numbers.size(),
                     n + n * n);
    }
    numbers.push_back(scanner.number(std::ssize(numbers) < n ? "an entry of c" : "an entry of Q"));
  }
  if (scanner.find_word()) scanner.reject("there is more here than c and Q of size {}", n);

  BoxQp data{Vector(numbers.begin(), numbers.begin() + n), Matrix(n, n)};
  std::copy(numbers.begin() + n, numbers.end(), data.q.data());
  bool symmetric = true;
  for (Index j = 0; j < n; ++j) {
    for (Index i = 0; i < j; ++i) symmetric &= data.q(i, j) == data.q(j, i);
  }
  if (!symmetric) notes.emplace_back("Q is not symmetric; it is taken literally, as x'Qx / 2");
  return data;
}

}  // namespace sgc
