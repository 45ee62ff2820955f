# The package holds its own copy of the library, which it loads with ctypes.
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
