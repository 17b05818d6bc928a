support_library = static_library('support', 'support/support.c', dependencies: engine)
support = declare_dependency(
  link_with: support_library,
  include_directories: include_directories('.'),
  dependencies: engine,
)

test_environment = environment({
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'G_TEST_BUILDDIR': meson.current_build_dir(),
  'G_SLICE': 'always-malloc',
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'leaks.supp',
})

engine_tests = [
  'analysis/test-ratings',
  'analysis/test-statistics',
  'cli/test-commands',
  'cli/test-saving',
  'cli/test-signals',
  'core/test-checkpoint',
  'core/test-params',
  'core/test-writing',
  'engine/test-draft',
  'engine/test-experiment',
  'engine/test-export',
  'engine/test-intake',
  'engine/test-locale',
  'engine/test-painting',
  'engine/test-playtest',
  'engine/test-resume',
  'engine/test-script',
  'engine/test-shards',
  'engine/test-stopping',
  'engine/test-study',
  'engine/test-threads',
  'engine/test-undo',
  'engine/test-users-text',
  'engine/test-workspace',
  'formats/test-csv-reader',
  'formats/test-gdm',
  'formats/test-ordinary-input',
  'formats/test-persona-file',
  'formats/test-ponos',
  'formats/test-sizes',
  'games/test-dungeongrams-solver',
  'games/test-dungeongrams',
  'games/test-game-files',
  'games/test-grave-rave-properties',
  'games/test-grave-rave-reference',
  'games/test-grave-rave',
  'games/test-minidungeons-personas',
  'games/test-minidungeons',
  'games/test-minidungeons2-agents',
  'games/test-minidungeons2-reference',
  'games/test-minidungeons2-rules',
  'games/test-platformer-published',
  'games/test-platformer',
  'games/test-recformer-reference',
  'games/test-recformer',
  'games/test-scavenger-planner',
  'games/test-scavenger',
  'games/test-server-faults',
  'games/test-server',
  'library/test-library',
  'players/test-agent',
  'players/test-hands',
  'players/test-published',
  'players/test-session',
  'players/test-solver',
  'progression/test-check',
  'progression/test-director',
  'progression/test-edit',
  'progression/test-link-properties',
  'progression/test-link',
  'progression/test-mdp',
  'progression/test-published-links',
  'progression/test-structures',
  'render/test-figures',
  'search/test-archive',
  'search/test-constrained-map-elites',
  'search/test-event-ga',
  'search/test-fi2pop',
  'search/test-ngram',
  'search/test-parameter-ga',
  'search/test-sequence-score',
  'search/test-slice-methods',
]
engine_programs = [cli, director_library]
release_programs = [cli, director_library]
foreach name : engine_tests
  program = executable(name.replace('/', '-'), name + '.c', dependencies: support)
  engine_programs += program
  suites = ['engine']
  if name == 'engine/test-threads'
    alias_target('threads-tests', program)
    suites += 'threads'
  elif name == 'progression/test-published-links' # it skips its slowest case under a sanitizer
    release_programs += program
    suites += 'release'
  endif
  test(
    name,
    program,
    depends: cli,
    env: test_environment,
    protocol: 'tap',
    suite: suites,
    timeout: 600,
  )
endforeach
alias_target('engine-tests', engine_programs)

subdir('fuzz')

benchmarks = [
  'bench/bench-director',
  'bench/bench-dungeongrams',
  'bench/bench-generate',
  'bench/bench-graph-frame',
  'bench/bench-grave-rave',
  'bench/bench-link',
  'bench/bench-minidungeons',
  'bench/bench-minidungeons2',
  'bench/bench-pipeline',
  'bench/bench-recformer',
  'bench/bench-scavenger',
  'bench/bench-study',
]
foreach name : benchmarks
  program = executable(name.split('/')[1], name + '.c', dependencies: support)
  release_programs += program
  benchmark(
    name,
    program,
    env: test_environment,
    timeout: 1200,
    verbose: true,
  )
endforeach

test(
  'library/installed',
  find_program('library/installed.sh'),
  args: [
    meson.project_build_root(),
    meson.project_source_root(),
    get_option('b_sanitize'),
    cc.cmd_array(),
  ],
  depends: [cli, director_library],
  suite: 'engine',
  timeout: 600,
)

test(
  'cli/cluster',
  find_program('cli/cluster.sh'),
  args: [meson.project_build_root(), meson.project_source_root()],
  depends: cli,
  env: test_environment,
  suite: 'release',
  timeout: 600,
)

if get_option('window')
  driver = declare_dependency(
    link_with: static_library(
      'driver',
      ['app/driver.c', 'app/inspection.c', 'app/pages.c'],
      dependencies: [app, support],
    ),
    dependencies: [app, support],
  )
  window_tests = [
    'app/test-chrome',
    'app/test-design',
    'app/test-experiments',
    'app/test-journeys',
    'app/test-keeping',
    'app/test-own-games',
    'app/test-play',
    'app/test-progressions',
    'app/test-studies',
    'app/test-users-text',
    'app/test-window',
  ]
  foreach name : window_tests
    program = executable(name.replace('/', '-'), name + '.c', dependencies: driver)
    release_programs += program
    test(
      name,
      program,
      env: test_environment,
      protocol: 'tap',
      suite: 'window',
      timeout: 600,
    )
    if name == 'app/test-journeys'
      test(
        name + '-large-and-dark',
        program,
        env: {
          'G_TEST_SRCDIR': meson.current_source_dir(),
          'G_TEST_BUILDDIR': meson.current_build_dir(),
          'LEVELWRIGHT_SCREEN': '1920x1080',
          'ADW_DEBUG_COLOR_SCHEME': 'prefer-dark',
        },
        protocol: 'tap',
        suite: 'window',
        timeout: 600,
      )
    endif
  endforeach
  release_programs += [window, cli_manual, desktop_files, translations]
  test(
    'install/installed',
    find_program('install/installed.sh'),
    args: [
      meson.project_build_root(),
      meson.project_source_root(),
      get_option('prefix'),
      meson.project_version(),
    ],
    protocol: 'tap',
    suite: 'window',
    timeout: 600,
  )
endif

# All that scripts/test does not build under a sanitizer.
alias_target('release-programs', release_programs)
