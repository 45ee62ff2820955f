fuzzed_core = static_library(
  'fuzzed-core',
  core_sources,
  include_directories: [public_headers, core_headers],
  cpp_args: core_arguments + ['-fsanitize=fuzzer-no-link', '-DFUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION'],
  dependencies: core_dependencies,
  override_options: ['optimization=0'],
)

executable(
  'fuzz',
  'target.cpp',
  include_directories: [public_headers, core_headers],
  cpp_args: seeds,
  link_args: '-fsanitize=fuzzer',
  link_with: fuzzed_core,
  dependencies: core_dependencies,
)
