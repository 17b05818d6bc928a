configure_file(
  output: 'config.h',
  configuration: {
    'LW_VERSION': '"@0@"'.format(meson.project_version()),
    'LW_APP_ID': '"@0@"'.format(app_id),
    'GETTEXT_PACKAGE': '"@0@"'.format(meson.project_name()),
    'LOCALEDIR': '"@0@"'.format(get_option('prefix') / get_option('localedir')),
  },
)

engine_sources = []
subdir('core')
subdir('games')
subdir('search')
subdir('progression')
subdir('players')
subdir('analysis')
subdir('render')
subdir('formats')
library_sources = files('library/graph-file.c', 'library/serving.c', 'library/state.c')
engine_sources += library_sources
subdir('engine')

# Every layer below the two programs. It has no GTK in it.
engine_library = static_library(
  'levelwright-engine',
  engine_sources,
  data_resources,
  c_pch: get_option('fuzz') ? '../tests/fuzz/precompiled.h' : [],
  include_directories: resources_include,
  dependencies: engine_dependencies,
)
engine = declare_dependency(
  link_with: engine_library,
  include_directories: include_directories('.'),
  dependencies: engine_dependencies,
)

subdir('cli')
commands_library = static_library('levelwright-commands', cli_sources, dependencies: engine)
commands = declare_dependency(link_with: commands_library, dependencies: engine)
cli = executable('levelwright-cli', 'cli/main.c', dependencies: commands, install: true)

subdir('library')

if get_option('window')
  subdir('app')
  window = executable('levelwright', 'app/main.c', dependencies: app, install: true)
endif
