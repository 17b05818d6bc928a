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
})

found = run_command(
  'sh', '-c', 'find . -name "test-*.c" ! -path "./app/*" | cut -c3- | sed "s/.c$//" | sort', check: true,
).stdout().split()
engine_programs = [cli, director_library]
foreach name : found
  program = executable(name.replace('/', '-'), name + '.c', dependencies: support)
  engine_programs += program
  if name == 'engine/test-threads'
    alias_target('threads-tests', program)
  endif
  test(
    name,
    program,
    depends: cli,
    env: test_environment,
    protocol: 'tap',
    suite: name == 'engine/test-threads' ? ['engine', 'threads'] : 'engine',
    timeout: 600,
  )
endforeach
alias_target('engine-tests', engine_programs)

found = run_command(
  'sh', '-c', 'find . -name "bench-*.c" | cut -c3- | sed "s/.c$//" | sort', check: true,
).stdout().split()
foreach name : found
  benchmark(
    name,
    executable(name.replace('/', '-'), name + '.c', dependencies: support),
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

if get_option('window')
  driver = declare_dependency(
    link_with: static_library('driver', 'app/driver.c', dependencies: [app, support]),
    dependencies: [app, support],
  )
  found = run_command(
    'sh', '-c', 'find app -name "test-*.c" | sed "s/.c$//" | sort', check: true,
  ).stdout().split()
  foreach name : found
    test(
      name,
      executable(name.replace('/', '-'), name + '.c', dependencies: driver),
      env: test_environment,
      protocol: 'tap',
      suite: 'window',
      timeout: 600,
    )
  endforeach
endif
