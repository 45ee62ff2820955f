lapack = [dependency('lapacke'), dependency('openblas')]
bench_unit = executable('bench-unit', 'unit.cpp', dependencies: [sgcut_dep, lapack])

foreach name : ['oracle', 'warm_start']
  program = executable('bench-' + name, name + '.cpp', include_directories: box_model_headers, dependencies: [sgcut_dep, lapack, fmt])
  benchmark(name, program, timeout: 0, verbose: true)
endforeach
