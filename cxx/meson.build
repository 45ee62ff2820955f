install_subdir('sgcut', install_dir: get_option('includedir'))
