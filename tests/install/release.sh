#!/bin/sh
# Builds the last commit as users get it: from a clone of a git URL, from a `meson dist` archive, and
# on a machine without GTK. Then it removes the sources, and uses what was installed.
set -u
source=$(cd "$(dirname "$0")/../.." && pwd)
# shellcheck source=tests/install/steps.sh
. "$source/tests/install/steps.sh"
# With ccache, which meson finds by itself, the second and third builds reuse the first.
export CCACHE_BASEDIR="$work" CCACHE_NOHASHDIR=1

# Installs the folder sources/NAME into the prefix NAME.
install_from() {
    folder=sources/$1 prefix=$work/$1
    shift
    meson setup "$folder/build" "$folder" --prefix "$prefix" -Dtests=false -Dwerror=true "$@"
    meson install -C "$folder/build"
}

from_clone() {
    git clone "file://$source" sources/clone
    install_from clone
}

from_archive() {
    meson dist -C sources/clone/build --no-tests
    for copy in archive headless; do
        mkdir sources/$copy
        tar -xf sources/clone/build/meson-dist/levelwright-*.tar.xz -C sources/$copy \
            --strip-components 1
    done
    install_from archive
}

# Hides the toolkit from pkg-config, and the desktop's tools from the path.
without_toolkit() {
    mkdir pc bin
    for folder in $(pkg-config --variable pc_path pkg-config | tr : ' '); do
        [ ! -d "$folder" ] || find "$folder" -name '*.pc' -exec ln -sf -t pc {} +
    done
    ln -s /usr/bin/* bin
    rm -f pc/*gtk* pc/*adwaita* bin/*gtk* bin/msg* bin/xgettext bin/update-*-database
    export PKG_CONFIG_LIBDIR="$work/pc" PKG_CONFIG_PATH='' PATH="$work/bin"
    test "$(pkg-config --list-all | grep -cE '^(gtk4|libadwaita)')" = 0
    install_from headless -Dwindow=false
    list_files headless >files
    headless_files | diff - files
}

refreshed_the_desktop() {
    grep -q "x-levelwright=$id.desktop" "$1/share/applications/mimeinfo.cache"
    grep -q 'x-levelwright:\*.lwb' "$1/share/mime/globs2"
    test -s "$1/share/glib-2.0/schemas/gschemas.compiled"
    test -s "$1/share/icons/hicolor/icon-theme.cache"
}

step "clone: installs" from_clone
step "archive: installs" from_archive
step "headless: installs without GTK or gettext, and nothing for a desktop" without_toolkit
rm -rf sources
for kind in clone archive; do
    step "$kind: every file is there" has_every_file "$work/$kind"
    step "$kind: the desktop's caches are refreshed" refreshed_the_desktop "$work/$kind"
    step "$kind: the main job runs" does_the_main_job "$work/$kind"
    step "$kind: the window opens a workspace" opens_the_window "$work/$kind"
done
step "headless: links no toolkit" links_no_toolkit "$work/headless"
step "headless: the main job runs" does_the_main_job "$work/headless"
finish
