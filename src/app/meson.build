toolkit = declare_dependency(
  dependencies: [
    dependency('gtk4', version: '>= 4.8', include_type: 'system'),
    dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
  ],
  # Pinned, so that newer GNOME builds this without deprecation warnings.
  compile_args: [
    '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
    '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
    '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
    '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  ],
)

app_sources = run_command('sh', '-c', 'ls *.c | grep -v ^main.c', check: true).stdout().split()

app_library = static_library(
  'levelwright-app',
  app_sources,
  window_resources,
  include_directories: resources_include,
  dependencies: [engine, toolkit],
)
app = declare_dependency(link_with: app_library, dependencies: [engine, toolkit])
