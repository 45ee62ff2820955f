fuzzed_core = static_library(
  'fuzzed-core',
  core_sources,
  include_directories: [public_headers, core_headers],
  cpp_args: core_arguments + ['-fsanitize=fuzzer-no-link', '-DFUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION'],
  dependencies: core_dependencies,
)

foreach name : ['boxqp', 'cbf', 'certificate', 'cuts', 'graph', 'lp', 'mps', 'qplib', 'sdpa', 'table', 'tree']
  executable(
    'fuzz-' + name,
    'target.cpp',
    include_directories: [public_headers, core_headers],
    cpp_args: ['-DFUZZED="@0@"'.format(name), seeds],
    link_args: '-fsanitize=fuzzer',
    link_with: fuzzed_core,
    dependencies: core_dependencies,
  )
endforeach
