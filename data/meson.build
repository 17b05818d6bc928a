# What a desktop needs to know of the window. The folders here are compiled in, by resources/.
install_data(
  '../resources/icons' / app_id + '.svg',
  install_dir: get_option('datadir') / 'icons/hicolor/scalable/apps',
)
