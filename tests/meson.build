wanted = get_option('tests')
cmocka = dependency('cmocka', required: wanted)
gtest = dependency('gtest', required: wanted, include_type: 'system')
gmp = dependency('gmpxx', required: wanted)
if not (cmocka.found() and gtest.found() and gmp.found())
  subdir_done()
endif

sanitized = get_option('b_sanitize') != 'none'
seeds = [
  '-DSEEDS="@0@"'.format(meson.current_source_dir() / 'fuzz' / 'seeds'),
  '-DSTORED="@0@"'.format(meson.current_source_dir() / 'stored'),
]

test('c api', executable('api-test', 'c/api_test.c', dependencies: [sgcut_dep, cmocka, math]))

# The sanitizers bring their own allocator.
if not sanitized and cc.has_function('__libc_malloc')
  models = '-DMODELS="@0@"'.format(meson.current_source_dir() / 'c' / 'models')
  program = executable('allocation-test', 'c/allocation_test.c', c_args: [seeds, models, '-fno-builtin'], dependencies: [sgcut_dep, cmocka, math, threads])
  test('allocation failure', program, timeout: 600)
endif

# The tests spend their time in the library, so they are compiled for a quick build.
cxx_tests = executable(
  'cxx-test',
  files(
    'cxx/argument_test.cpp',
    'cxx/awkward_search_test.cpp',
    'cxx/choice_models.cpp',
    'cxx/choice_test.cpp',
    'cxx/chordal_test.cpp',
    'cxx/convex_models.cpp',
    'cxx/convex_test.cpp',
    'cxx/csdp_test.cpp',
    'cxx/cycle_nodes_test.cpp',
    'cxx/diagonal_problem.cpp',
    'cxx/ending_test.cpp',
    'cxx/exact_program_test.cpp',
    'cxx/exact_test.cpp',
    'cxx/float_mode_test.cpp',
    'cxx/forged_tree_test.cpp',
    'cxx/gauge_test.cpp',
    'cxx/guest_test.cpp',
    'cxx/interior_test.cpp',
    'cxx/kelley_test.cpp',
    'cxx/linear_nodes_test.cpp',
    'cxx/linear_techniques_test.cpp',
    'cxx/low_rank_test.cpp',
    'cxx/lp_reader_test.cpp',
    'cxx/main.cpp',
    'cxx/mps_reader_test.cpp',
    'cxx/nl_reader_test.cpp',
    'cxx/oracle_test.cpp',
    'cxx/program_reader_test.cpp',
    'cxx/program_test.cpp',
    'cxx/proximal_test.cpp',
    'cxx/random_problem.cpp',
    'cxx/random_program.cpp',
    'cxx/reader_test.cpp',
    'cxx/search_test.cpp',
    'cxx/sparse_models.cpp',
    'cxx/sparse_separation_test.cpp',
    'cxx/state_test.cpp',
    'cxx/stored_test.cpp',
    'cxx/structure_test.cpp',
    'cxx/structured_problem.cpp',
    'cxx/table_test.cpp',
  ),
  cpp_args: seeds + ['-DSMALL_CHECKER="@0@"'.format(meson.project_source_root() / 'src' / 'cli' / 'sgcut-check')],
  include_directories: box_model_headers,
  dependencies: [sgcut_dep, gtest, gmp, glpk, threads, zlib, cc.find_library('dl')],
  override_options: ['optimization=0'],
)
suites = {
  'arguments': 'Arguments.*',
  'choices': 'Choices.*:ExactChoices.*',
  'convex': 'Convex.*:Cones.*:Chordal.*',
  'csdp': 'Csdp.*',
  'cycle nodes': 'CycleNodes.*:ExactCycles.*',
  'endings': 'Methods/Ending.*',
  'exact': 'Exact.*',
  'exact programs': 'ExactPrograms.*',
  'guest': 'Guest.*',
  'kelley': 'Kelley.*',
  'linear nodes': 'Linear*:ExactLinear.*',
  'low rank': 'LowRank.*',
  'oracle': 'Gauge.*:Oracle*:Cut.*:Support.*:Pattern.*:Cone.*',
  'programs': 'Program*',
  'proximal': 'Proximal.*',
  'search': 'Global*:ForgedTree.*',
  'state': 'State.*',
  'structure': 'Structure.*',
}
named = []
foreach name, filter : suites
  test(name, cxx_tests, args: '--gtest_filter=' + filter, timeout: 600)
  named += filter
endforeach
test('files and the rest', cxx_tests, args: '--gtest_filter=-' + ':'.join(named), timeout: 600)

# These reach inside the core.
core_tests = executable(
  'core-test',
  files(
    'core/cycle_test.cpp',
    'core/factor_test.cpp',
    'core/family_test.cpp',
    'core/memory_test.cpp',
    'core/presolve_test.cpp',
    'core/projector_test.cpp',
    'core/simplex_test.cpp',
    'core/sparse_floor_test.cpp',
    'core/sparse_test.cpp',
    'core/unreduced_test.cpp',
    'cxx/main.cpp',
  ),
  include_directories: [public_headers, core_headers],
  link_with: static_sgcut,
  dependencies: core_dependencies + [gtest, gmp],
  override_options: ['optimization=0'],
)
test('core', core_tests)

if not is_disabler(sgcut_fortran_dep)
  test('fortran threads', executable('fortran-threads', 'fortran/threads.f90', dependencies: [sgcut_fortran_dep, dependency('openmp', language: 'fortran')]))
endif

foreach example : examples
  test('example ' + example.name(), example)
endforeach

# The sanitizers allow those that only run the command, and not those that load the library into
# other programs.
python = find_program('python3', required: wanted)
if python.found() and not is_disabler(sgcut_command)
  foreach name : ['command', 'proofs', 'search_command'] + (sanitized ? [] : ['bindings', 'docs', 'install', 'releases', 'small_checker'])
    test(
      name,
      python,
      args: ['-B', '-m', 'unittest', '-v', 'test_' + name],
      workdir: meson.current_source_dir() / 'python',
      env: {'SGCUT_BUILD': meson.project_build_root(), 'SGCUT_SANITIZED': sanitized.to_string()},
      depends: [sgcut_command, boxqp_global, static_sgcut],
      suite: name == 'install' ? 'slow' : [],
      priority: name == 'install' ? 1 : 0,
      timeout: 1800,
    )
  endforeach
endif

subdir('bench')
if get_option('fuzzers')
  subdir('fuzz')
endif
