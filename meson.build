project(
  'sgcut',
  ['c', 'cpp'],
  version: '1.2.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 0.61',
  default_options: ['buildtype=release', 'c_std=c99', 'cpp_std=c++20', 'warning_level=3'],
)

cc = meson.get_compiler('c')
cxx = meson.get_compiler('cpp')
# GCC 12 sees an overflow that is not there inside fmt 9.
if cxx.get_id() == 'gcc'
  add_project_arguments('-Wno-stringop-overflow', language: 'cpp')
endif
public_headers = include_directories('include', 'cxx')

subdir('src')
subdir('include/sgcut')
subdir('cxx')
subdir('src/cli')
if get_option('python')
  subdir('src/bindings/python')
endif

if not meson.is_subproject() and not get_option('tests').disabled()
  subdir('examples')
  subdir('tests')
endif
