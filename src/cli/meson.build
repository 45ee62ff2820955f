cli11 = dependency('CLI11', required: get_option('command'), include_type: 'system')
json = dependency('nlohmann_json', required: get_option('command'), include_type: 'system')

command_sources = files(
  'ampl.cpp',
  'compare.cpp',
  'course.cpp',
  'generate.cpp',
  'interruptible.cpp',
  'json.cpp',
  'main.cpp',
  'other_side.cpp',
  'output.cpp',
  'plot.cpp',
  'progress.cpp',
  'search.cpp',
  'separate.cpp',
  'setup.cpp',
  'solve.cpp',
  'solve_job.cpp',
  'summary.cpp',
  'verify.cpp',
)

sgcut_command = disabler()
if cli11.found() and json.found() and not get_option('python')
  sgcut_command = executable(
    'sgcut',
    command_sources,
    # The command uses the public interface alone, and shares only the way that files are written.
    sources: file_sources,
    include_directories: core_headers,
    dependencies: [sgcut_dep, cli11, json, fmt, zlib],
    install: true,
    install_rpath: get_option('prefix') / get_option('libdir'),
  )
  configure_file(input: 'sgcut-check', output: 'sgcut-check', copy: true, install_dir: get_option('bindir'), install_mode: 'rwxr-xr-x')
endif
