data_resources = gnome.compile_resources(
  'data-resources',
  'data.gresource.xml',
  source_dir: meson.project_source_root() / 'data',
  c_name: 'lw_data',
)
resources_include = include_directories('.')

if get_option('window')
  window_resources = gnome.compile_resources(
    'window-resources',
    'window.gresource.xml',
    source_dir: [meson.current_source_dir(), meson.project_source_root() / 'ui'],
    c_name: 'lw_window',
  )
endif
