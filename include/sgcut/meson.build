c_headers = files('choices.h', 'common.h', 'cut.h', 'gauge.h', 'lp.h', 'options.h', 'oracle.h', 'problem.h', 'program.h', 'reader.h', 'search.h', 'sgcut.h', 'solver.h')
install_headers(c_headers, 'sgcut.f90', subdir: 'sgcut')
install_subdir('fortran', install_dir: get_option('includedir') / 'sgcut')

# A compiled module suits only the compiler that made it; with another, compile sgcut.f90 itself.
sgcut_fortran_dep = disabler()
if add_languages('fortran', required: get_option('fortran'), native: false)
  fortran_library = static_library('sgcut_fortran', 'sgcut.f90', dependencies: sgcut_dep, install: true)
  sgcut_fortran_dep = declare_dependency(
    link_with: fortran_library,
    include_directories: fortran_library.private_dir_include(),
    dependencies: sgcut_dep,
  )
  meson.override_dependency('sgcut-fortran', sgcut_fortran_dep)
  custom_target(
    input: fortran_library,
    output: 'sgcut.mod',
    command: ['cp', fortran_library.full_path() + '.p' / 'sgcut.mod', '@OUTPUT@'],
    install: true,
    install_dir: get_option('includedir') / 'sgcut',
  )
  import('pkgconfig').generate(
    name: 'sgcut-fortran',
    description: 'The Fortran module of sgcut',
    libraries: ['-L${libdir}', '-lsgcut_fortran'],
    requires: 'sgcut',
    subdirs: 'sgcut',
  )
endif
