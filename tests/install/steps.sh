# What the tests of installing share. Sourcing this moves to an empty folder, $work, which is removed
# at the end, and gives the programs a home there. Each step is a line of TAP.
id=io.github.levelwright.Levelwright
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work" || exit 1
export XDG_DATA_HOME="$work/home" XDG_CONFIG_HOME="$work/home" XDG_STATE_HOME="$work/home"
steps=0 failures=0

# step NAME COMMAND...: the command stops at its first failure, and only then is its output shown.
step() {
    name=$1 steps=$((steps + 1))
    shift
    (
        set -ex
        "$@"
    ) >"$work/log" 2>&1
    # shellcheck disable=SC2181 # in a condition, the subshell would ignore -e
    if [ $? = 0 ]; then
        echo "ok $steps $name"
    else
        tail -n 40 "$work/log" | cut -c -300 | sed 's/^/# /'
        echo "not ok $steps $name"
        failures=$((failures + 1))
    fi
}

finish() {
    echo "1..$steps"
    [ "$failures" = 0 ]
}

# The rest take a prefix, as $1.

list_files() {
    (cd "$1" && find . -type f) | sed 's|^\./||; s|^lib.*/|lib/|' | LC_ALL=C sort
}

headless_files() {
    printf '%s\n' bin/levelwright-cli include/levelwright-director.h lib/levelwright-director.pc \
        lib/liblevelwright-director.so.0.1.0 share/man/man1/levelwright-cli.1
}

has_every_file() {
    list_files "$1" >files
    for file in $(headless_files) bin/levelwright share/man/man1/levelwright.1 \
        share/applications/$id.desktop share/metainfo/$id.metainfo.xml \
        share/mime/packages/$id.mime.xml share/glib-2.0/schemas/$id.gschema.xml \
        share/icons/hicolor/scalable/apps/$id.svg \
        share/icons/hicolor/symbolic/apps/$id-symbolic.svg; do
        grep -qxF "$file" files
    done
}

links_no_toolkit() {
    ldd "$1/bin/levelwright-cli" >libraries
    grep -q libgsl libraries
    test "$(grep -cE 'gtk|gdk|adwaita' libraries)" = 0
}

does_the_main_job() {
    cli=$1/bin/levelwright-cli
    rm -rf report main.lwb heatmap.svg
    "$cli" run default -o report
    grep -q '<img' report/report.html
    "$cli" generate --game icarus --set iterations=50 --set population=60 -o main.lwb
    "$cli" link main.lwb --json | grep '"edges": *[1-9]'
    "$cli" simulate main.lwb --director api --player good-hard --runs 2 --json | grep '"win-rate"'
    "$cli" render main.lwb --view heatmap -o heatmap.svg
    xmllint --noout heatmap.svg
}

# The title takes the workspace's name once it has been read. A warning ends the program before that.
opens_the_window() {
    # shellcheck disable=SC2016 # for the inner shell
    XDG_DATA_DIRS="$1/share:/usr/share" GDK_BACKEND=x11 GSK_RENDERER=cairo GTK_A11Y=none \
        GSETTINGS_BACKEND=memory GIO_USE_VFS=local ADW_DISABLE_PORTAL=1 G_DEBUG=fatal-warnings \
        DBUS_SESSION_BUS_ADDRESS=disabled: LC_ALL=C.UTF-8 \
        xvfb-run -a -s '-screen 0 1280x800x24 -noreset' sh -ec '
            "$1" main.lwb &
            trap "kill $!" EXIT
            timeout 60 xdotool search --sync --onlyvisible --name "^main"
            kill -0 $!' sh "$1/bin/levelwright"
}
