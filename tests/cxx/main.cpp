#include <gtest/gtest.h>
#include <sgcut/sgcut.h>

int main(int count, char** words) {
  testing::InitGoogleTest(&count, words);
  sgc_set_blas_threads(1);
  return RUN_ALL_TESTS();
}
