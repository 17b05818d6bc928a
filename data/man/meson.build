cli_manual = custom_target(
  input: 'levelwright-cli.1.in',
  output: 'levelwright-cli.1',
  command: [
    find_program('../../scripts/man-page.py'),
    '@INPUT@',
    meson.project_version(),
    meson.is_cross_build() ? [] : cli,
  ],
  capture: true,
  install: true,
  install_dir: get_option('mandir') / 'man1',
  install_tag: 'man',
)

if get_option('window')
  install_man(
    configure_file(
      input: 'levelwright.1.in',
      output: 'levelwright.1',
      configuration: {'VERSION': meson.project_version()},
    ),
  )
endif
