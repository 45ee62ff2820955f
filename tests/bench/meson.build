lapack = [dependency('lapacke'), dependency('openblas', include_type: 'system')]
bench_unit = executable('bench-unit', 'unit.cpp', dependencies: [sgcut_dep, lapack])

foreach name : ['oracle', 'warm_start']
  program = executable('bench-' + name, name + '.cpp', include_directories: box_model_headers, dependencies: [sgcut_dep, lapack, fmt])
  benchmark(name, program, timeout: 0)
endforeach

if not python.found()
  subdir_done()
endif

peers = [sgcut_command, bench_unit, '--data=' + get_option('bench_data')]
scs = cc.find_library('scsdir', has_headers: ['scs/scs.h'], required: false)
if scs.found()
  peers += ['--scs', executable('bench-scs', 'scs.cpp', dependencies: [sgcut_dep, scs, lapack])]
endif

foreach name, arguments : {'peers': peers, 'growth': [sgcut_command, bench_unit], 'optima': [sgcut_command], 'programs': [sgcut_command], 'strategies': [sgcut_command]}
  benchmark(name, python, args: ['-B', files(name + '.py'), arguments], timeout: 0)
endforeach
