# The director for games to link. It takes from the engine's archive only the objects that it calls,
# so it runs the simulator's own code; tests/library/installed.sh checks what came along.
director_library = shared_library(
  'levelwright-director',
  library_sources,
  dependencies: engine,
  link_args: ['-Wl,--version-script=' + meson.current_source_dir() / 'exports.map'],
  link_depends: 'exports.map',
  version: '0.1.0',
  install: true,
  install_tag: 'director',
)
install_headers('levelwright-director.h')

# Given the target itself, meson would list all that the engine needs as private requirements.
import('pkgconfig').generate(
  name: 'levelwright-director',
  description: 'Chooses the levels of a game, and adapts to its player',
  libraries: ['-L${libdir}', '-llevelwright-director'],
)
