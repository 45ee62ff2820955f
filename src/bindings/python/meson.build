# The package holds its own copy of the library, which it loads with ctypes, and both commands.
interpreter = import('python').find_installation(pure: false)
package_folder = interpreter.get_install_dir() / 'sgcut'

shared_module(
  'sgcut-python',
  link_whole: static_sgcut,
  dependencies: core_dependencies,
  link_args: version_arguments,
  link_language: 'cpp',
  install: true,
  install_dir: package_folder,
  install_tag: 'python-runtime',
)
install_subdir(
  'sgcut',
  exclude_directories: '__pycache__',
  install_dir: interpreter.get_install_dir(),
  install_tag: 'python-runtime',
)

executable(
  'sgcut-command',
  command_sources,
  include_directories: [public_headers, core_headers],
  link_with: static_sgcut,
  dependencies: [cli11, json] + core_dependencies,
  install: true,
  install_dir: package_folder,
  install_tag: 'python-runtime',
)
install_data('../../cli/sgcut-check', install_dir: package_folder, install_tag: 'python-runtime')
install_data('_sgcut_commands.py', install_dir: interpreter.get_install_dir(), install_tag: 'python-runtime')
