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
