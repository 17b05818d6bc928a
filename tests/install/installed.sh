#!/bin/sh
# Installs a finished build into a temporary folder, validates what a desktop reads, and uses the
# programs there. Usage: installed.sh BUILD-DIR SOURCE-DIR PREFIX VERSION
set -u
build=$1 source=$2 version=$4
# shellcheck source=tests/install/steps.sh
. "$source/tests/install/steps.sh"
prefix=$work/root$3
share=$prefix/share
metainfo=$share/metainfo/$id.metainfo.xml

valid_metainfo() {
    appstreamcli validate --no-net "$metainfo"
    test "$(xmllint --xpath 'string(//release/@version)' "$metainfo")" = "$version"
}

screenshots_exist() {
    images=$(xmllint --xpath '//image/text()' "$metainfo")
    for image in $images; do
        test -s "$source/docs/${image#*/docs/}"
    done
}

type_of() {
    XDG_DATA_DIRS="$share:/usr/share" GIO_USE_VFS=local gio info -a standard::content-type "$1" |
        sed -n 's/.*content-type: //p'
}

knows_workspaces() {
    update-mime-database "$share/mime"
    cp main.lwb nameless
    echo text >named.lwb
    test "$(type_of nameless)" = application/x-levelwright
    test "$(type_of named.lwb)" = application/x-levelwright
    cp "$source/tests/samples/experiment-1.json" other
    test "$(type_of other)" != application/x-levelwright
}

valid_schema() {
    glib-compile-schemas --strict "$share/glib-2.0/schemas"
    gsettings --schemadir "$share/glib-2.0/schemas" list-keys $id | grep .
}

valid_manuals() {
    for page in "$share"/man/man1/*; do
        groff -k -man -ww -z "$page" 2>warnings
        diff /dev/null warnings
    done
    groff -k -man -Tascii -P-cbou "$share/man/man1/levelwright-cli.1" >manual
    "$prefix/bin/levelwright-cli" generate --help | grep -o -- '--[a-z-]*' >options
    test "$(wc -l <options)" -gt 10
    xargs -I @ grep -q -- @ manual <options
}

# Does as a translator would, in a copy of the sources. The "translation" of TEXT is «TEXT».
add_translation() {
    mkdir copy
    (cd "$source" && cp -r meson* data po resources scripts src ui "$work/copy")
    cd copy
    echo de >>po/LINGUAS
    touch po/de.po
    meson setup build -Dtests=false
    ninja -C build levelwright-pot
    grep -qF "the choices are %s" po/levelwright.pot
    grep -qF "Generate, link and direct" po/levelwright.pot
    msginit --no-translator -l en.UTF-8 -i po/levelwright.pot -o english.po
    msgcat --no-wrap english.po | sed '1,/^$/!s/^\(msgstr[^ ]*\) "\(..*\)"$/\1 "«\2»"/' >po/de.po
    ninja -C build po/de/LC_MESSAGES/levelwright.mo "data/$id.desktop" "data/$id.metainfo.xml"
    grep -qF 'Name[de]=«Levelwright»' "build/data/$id.desktop"
    grep -qF '<name xml:lang="de">«Levelwright»' "build/data/$id.metainfo.xml"
}

translates_only_the_window() {
    localedef -i de_DE -f ISO-8859-15 "$work/de_DE"
    export LOCPATH="$work" LANGUAGE=de LEVELWRIGHT_LOCALEDIR="$work/copy/build/po"
    LC_ALL=de_DE "$prefix/bin/levelwright" --help | iconv -f ISO-8859-15 -t UTF-8 | grep '«Opens'
    LC_ALL=de_DE "$prefix/bin/levelwright-cli" info missing.lwb 2>&1 |
        grep ': there is no such file$'
}

step "meson install" meson install -C "$build" --no-rebuild --destdir "$work/root"
step "every file is there" has_every_file "$prefix"
step "the desktop file is valid" desktop-file-validate "$share/applications/$id.desktop"
step "the metainfo is valid" valid_metainfo
step "its screenshots exist" screenshots_exist
step "the icons are well formed" xmllint --noout "$share"/icons/hicolor/*/apps/*.svg
step "the schema is valid" valid_schema
step "the man pages are valid" valid_manuals
step "the command line links no toolkit" links_no_toolkit "$prefix"
step "the main job runs" does_the_main_job "$prefix"
step "workspaces are known by name and by content" knows_workspaces
step "the window opens a workspace" opens_the_window "$prefix"
step "a translation can be added" add_translation
step "it reaches the window, and not the command line" translates_only_the_window
step "the Flatpak manifest fits the project" python3 "$source/tests/install/flatpak.py" "$source" $id
finish
