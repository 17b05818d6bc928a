configure_file(
  output: 'config.h',
  configuration: {
    'LW_VERSION': '"@0@"'.format(meson.project_version()),
    'LW_APP_ID': '"io.github.levelwright.Levelwright"',
  },
)

engine_sources = run_command(
  'sh', '-c', 'find . -name "*.c" ! -path "./app/*" ! -path "./cli/*" | sort', check: true,
).stdout().split()

# Every layer below the two programs. It has no GTK in it.
engine_library = static_library(
  'levelwright-engine',
  engine_sources,
  data_resources,
  include_directories: resources_include,
  dependencies: engine_dependencies,
)
engine = declare_dependency(
  link_with: engine_library,
  include_directories: include_directories('.'),
  dependencies: engine_dependencies,
)

cli = executable(
  'levelwright-cli',
  run_command('sh', '-c', 'find cli -name "*.c" | sort', check: true).stdout().split(),
  dependencies: engine,
  install: true,
)

subdir('library')

if get_option('window')
  subdir('app')
  window = executable('levelwright', 'app/main.c', dependencies: app, install: true)
endif
