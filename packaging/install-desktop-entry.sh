#!/bin/sh
# Adds the bundle that this file lies in to the current user's application menu.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
menu=${XDG_DATA_HOME:-$HOME/.local/share}/applications
mkdir -p "$menu"
{
    grep -v -e '^Exec=' -e '^Icon=' "$here/gateplanner.desktop"
    printf 'Exec="%s/gateplanner" %%f\nIcon=%s/gateplanner.png\n' "$here" "$here"
} >"$menu/gateplanner.desktop"
echo "Added $menu/gateplanner.desktop"
"$here/gateplanner" prepare
