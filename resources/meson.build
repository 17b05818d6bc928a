# Everything under data/ that the engine reads is compiled in.
data_files = run_command(
  'sh', '-c', 'mkdir -p ../data; cd ../data && find . -type f ! -name ".*" | cut -c3- | sort; true', check: true,
).stdout().split()
data_list = ''
foreach file : data_files
  data_list += '<file>@0@</file>'.format(file)
endforeach
data_resources = gnome.compile_resources(
  'data-resources',
  configure_file(
    input: 'data.gresource.xml.in',
    output: 'data.gresource.xml',
    configuration: {'FILES': data_list},
  ),
  source_dir: meson.project_source_root() / 'data',
  c_name: 'lw_data',
)
resources_include = include_directories('.')

if get_option('window')
  window_list = ''
  foreach file : run_command('sh', '-c', 'ls ../ui', check: true).stdout().split()
    window_list += '<file>@0@</file>'.format(file)
  endforeach
  foreach icon : run_command('sh', '-c', 'ls icons', check: true).stdout().split()
    window_list += '<file alias="icons/scalable/actions/@0@">icons/@0@</file>'.format(icon)
  endforeach
  window_resources = gnome.compile_resources(
    'window-resources',
    configure_file(
      input: 'window.gresource.xml.in',
      output: 'window.gresource.xml',
      configuration: {'FILES': window_list},
    ),
    source_dir: [meson.current_source_dir(), meson.project_source_root() / 'ui'],
    c_name: 'lw_window',
  )
endif
