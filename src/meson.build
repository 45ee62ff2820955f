file_sources = files('base/output_file.cpp', 'base/text.cpp')
core_sources = file_sources + files(
  'base/memory.cpp',
  'linalg/anderson.cpp',
  'linalg/blas.cpp',
  'linalg/eigen.cpp',
  'linalg/eigenvalue_floor.cpp',
  'linalg/kernels.cpp',
  'linalg/l1_ball.cpp',
  'linalg/lanczos.cpp',
  'linalg/matrix.cpp',
  'linalg/psd_projector.cpp',
  'linalg/sparse_factor.cpp',
  'linalg/sparse_vector.cpp',
  'linalg/tracker.cpp',
  'gauge/ball.cpp',
  'gauge/constants.cpp',
  'gauge/custom.cpp',
  'gauge/gauge.cpp',
  'gauge/lp.cpp',
  'gauge/owl.cpp',
  'gauge/rank_limited.cpp',
  'oracle/cone_separation.cpp',
  'oracle/cut.cpp',
  'oracle/oracle.cpp',
  'oracle/rank_rule.cpp',
  'oracle/spectrum.cpp',
  'oracle/support_enumeration.cpp',
  'oracle/support_heuristic.cpp',
  'problem/problem.cpp',
  'problem/range.cpp',
  'quadratic/blocks.cpp',
  'quadratic/boxqp.cpp',
  'quadratic/chart.cpp',
  'quadratic/ellipsoid.cpp',
  'quadratic/face_rows.cpp',
  'quadratic/lifted_row.cpp',
  'quadratic/maxcut.cpp',
  'quadratic/products.cpp',
  'quadratic/program.cpp',
  'quadratic/relaxation.cpp',
  'quadratic/spca.cpp',
  'quadratic/tightening.cpp',
  'quadratic/triangles.cpp',
  'certify/block_slack.cpp',
  'certify/certifier.cpp',
  'certify/domain.cpp',
  'certify/ray.cpp',
  'presolve/box.cpp',
  'presolve/catalogue.cpp',
  'presolve/centring.cpp',
  'presolve/face.cpp',
  'presolve/folded_rows.cpp',
  'presolve/scaling.cpp',
  'presolve/structure.cpp',
  'rounding/box.cpp',
  'rounding/landscape.cpp',
  'rounding/program_rounding.cpp',
  'rounding/rank_one.cpp',
  'rounding/rounding.cpp',
  'rounding/sampler.cpp',
  'rounding/smooth.cpp',
  'rounding/sparse.cpp',
  'rounding/tabu.cpp',
  'lp/compact_lp.cpp',
  'lp/glpk.cpp',
  'splitting/assessment.cpp',
  'splitting/column_sets.cpp',
  'splitting/face.cpp',
  'splitting/iteration.cpp',
  'splitting/least_squares.cpp',
  'splitting/objective.cpp',
  'splitting/recovery.cpp',
  'splitting/rho_rule.cpp',
  'splitting/splitting.cpp',
  'splitting/warm_start.cpp',
  'splitting/working_set.cpp',
  'master/glpk_master.cpp',
  'master/lp_columns.cpp',
  'master/splitting_master.cpp',
  'method/cut_finder.cpp',
  'method/feasibility.cpp',
  'method/kelley.cpp',
  'method/method.cpp',
  'method/options.cpp',
  'method/proximal.cpp',
  'method/run.cpp',
  'method/screening.cpp',
  'method/solver.cpp',
  'method/strategy.cpp',
  'io/boxqp_reader.cpp',
  'io/cbf_reader.cpp',
  'io/cells.cpp',
  'io/certificate_file.cpp',
  'io/coefficients.cpp',
  'io/covariance_reader.cpp',
  'io/cut_file.cpp',
  'io/encoding.cpp',
  'io/fingerprint.cpp',
  'io/format_choice.cpp',
  'io/graph_reader.cpp',
  'io/lp_reader.cpp',
  'io/lp_tokens.cpp',
  'io/lp_writer.cpp',
  'io/mps_lines.cpp',
  'io/mps_reader.cpp',
  'io/program_builder.cpp',
  'io/qplib_reader.cpp',
  'io/read_problem.cpp',
  'io/scanner.cpp',
  'io/sdpa_reader.cpp',
  'io/sdpa_writer.cpp',
  'io/solution_writer.cpp',
  'io/source.cpp',
  'io/table.cpp',
  'capi/common.cpp',
  'capi/cut.cpp',
  'capi/gauge.cpp',
  'capi/lp.cpp',
  'capi/oracle.cpp',
  'capi/problem.cpp',
  'capi/program.cpp',
  'capi/reader.cpp',
  'capi/results.cpp',
  'capi/solver.cpp',
)

# GLPK and older SuiteSparse releases come without pkg-config files.
glpk = cc.find_library('glpk', has_headers: ['glpk.h'])
cholmod = dependency('CHOLMOD', required: false, method: 'pkg-config')
if not cholmod.found()
  cholmod = cc.find_library('cholmod')
endif
fmt = dependency('fmt')
zlib = dependency('zlib')
threads = dependency('threads')
core_dependencies = [dependency('openblas', include_type: 'system'), dependency('lapacke'), dependency('nlopt'), cholmod, glpk, fmt, zlib, threads]

# The error bounds assume that each operation is rounded as it is written.
core_arguments = ['-DSGCUT_VERSION="@0@"'.format(meson.project_version())] + cxx.get_supported_arguments(
  '-fopenmp-simd',
  '-fno-fast-math',
  '-fno-math-errno',
  '-Wno-pass-failed',
  '-ffp-contract=off',
)
core_headers = include_directories('.')
version_script = files('sgcut.map')

libraries = both_libraries(
  'sgcut',
  core_sources,
  include_directories: [public_headers, core_headers],
  cpp_args: core_arguments,
  dependencies: core_dependencies,
  gnu_symbol_visibility: 'inlineshidden',
  link_args: ['-Wl,--version-script=' + meson.current_source_dir() / 'sgcut.map'],
  link_depends: version_script,
  version: meson.project_version(),
  soversion: '1',
  install: true,
)
shared_sgcut = libraries.get_shared_lib()
static_sgcut = libraries.get_static_lib()

sgcut_dep = declare_dependency(
  include_directories: public_headers,
  link_with: get_option('default_library') == 'static' ? static_sgcut : shared_sgcut,
  version: meson.project_version(),
)
meson.override_dependency('sgcut', sgcut_dep)

import('pkgconfig').generate(
  libraries,
  description: 'Certified semidefinite bounds from spectral-gauge cuts',
  libraries_private: ['-lstdc++', '-lm'],
)

cmake_values = configuration_data({
  'includedir': get_option('prefix') / get_option('includedir'),
  'libdir': get_option('prefix') / get_option('libdir'),
  'major': meson.project_version().split('.')[0],
  'version': meson.project_version(),
})
foreach name : ['sgcutConfig.cmake', 'sgcutConfigVersion.cmake']
  configure_file(
    input: 'cmake' / name + '.in',
    output: name,
    configuration: cmake_values,
    format: 'cmake@',
    install_dir: get_option('libdir') / 'cmake' / 'sgcut',
  )
endforeach
