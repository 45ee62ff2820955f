lapack = [dependency('lapacke'), dependency('openblas', include_type: 'system')]
bench_unit = executable('bench-unit', 'unit.cpp', dependencies: [sgcut_dep, lapack])

foreach name : ['oracle', 'warm_start']
  program = executable('bench-' + name, name + '.cpp', include_directories: box_model_headers, dependencies: [sgcut_dep, lapack, fmt])
  benchmark(name, program, timeout: 0)
endforeach

if not python.found()
  subdir_done()
endif

scripts = {
  'choices': [sgcut_command],
  'convex': [sgcut_command],
  'growth': [sgcut_command, bench_unit],
  'optima': [sgcut_command],
  'peers': [sgcut_command, '--data=' + get_option('bench_data')],
  'programs': [sgcut_command],
  'race': [sgcut_command, '--data=' + get_option('bench_data')],
  'sparse': [sgcut_command],
  'strategies': [sgcut_command],
  'threads': [sgcut_command],
  'workers': [],
}
foreach name, arguments : scripts
  benchmark(name, python, args: ['-B', files(name + '.py'), arguments], timeout: 0)
endforeach
