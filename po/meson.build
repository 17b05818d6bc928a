# Adding a source or a layout changes a list that meson watches, so this search is made again.
marked = run_command(
  'sh',
  '-c',
  'cd "$MESON_SOURCE_ROOT" && find src ui -type f | grep -E "[.](c|h|ui)$" | grep -v ^src/cli/ | sort',
  check: true,
)

configure_file(
  output: 'data-texts.c',
  command: [find_program('../scripts/data-texts.py')],
  capture: true,
)

translations = i18n.gettext(
  meson.project_name(),
  preset: 'glib',
  args: [
    '--keyword=LW_',
    '--keyword=LW_PLURAL:1,2',
    '--keyword=lw_fail:2',
    '--keyword=lw_fail_unknown:2',
    '--keyword=lw_json_fault:2',
    '--flag=LW_:1:pass-c-format',
    '--flag=LW_PLURAL:1:pass-c-format',
    '--flag=LW_PLURAL:2:pass-c-format',
    '--flag=lw_fail:2:c-format',
    '--flag=lw_json_fault:2:c-format',
    marked.stdout().split(),
    meson.current_build_dir() / 'data-texts.c',
  ],
)[0]
