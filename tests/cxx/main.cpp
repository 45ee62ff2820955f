#include "support.hpp"

int main(int count, char** words) {
  testing::InitGoogleTest(&count, words);
  sgc_set_blas_threads(1);
  return RUN_ALL_TESTS();
}
