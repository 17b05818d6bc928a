fuzz_sources = files(
  'bundle.c',
  'fence.c',
  'interning.c',
  'main.c',
  'mutate-json.c',
  'mutate-text.c',
  'resuming.c',
  'targets.c',
  'uses.c',
)

# In every build, so that clang-tidy knows the files. Their own branches are not to guide the search.
fuzz_library = static_library(
  'fuzz',
  fuzz_sources,
  c_args: ['-D_GNU_SOURCE'] + (get_option('fuzz') ? ['-fno-sanitize=fuzzer-no-link'] : []),
  include_directories: include_directories('..'),
  dependencies: engine,
  build_by_default: false,
)

if get_option('fuzz')
  executable(
    'levelwright-fuzz',
    link_whole: fuzz_library,
    link_args: '-fsanitize=fuzzer',
    dependencies: commands,
  )
endif
