"""Holds the Flatpak manifest to the rest of the project. Usage: flatpak.py SOURCE-DIR APP-ID"""

import json
import re
import sys
from pathlib import Path

source, app_id = Path(sys.argv[1]), sys.argv[2]
manifest = json.loads((source / "flatpak" / f"{app_id}.json").read_text(encoding="utf-8"))
*libraries, own = manifest["modules"]

assert manifest["id"] == app_id
desktop = (source / "data" / f"{app_id}.desktop.in").read_text(encoding="utf-8")
assert f"\nExec={manifest['command']} " in desktop

for library in libraries:
    for archive in library["sources"]:
        assert archive["url"].startswith("https://")
        assert re.fullmatch("[0-9a-f]{64}", archive["sha256"])

assert (source / "flatpak" / own["sources"][0]["path"]).samefile(source)
options = (source / "meson_options.txt").read_text(encoding="utf-8")
for name in re.findall(r"-D([\w-]+)=", " ".join(own["config-opts"])):
    assert f"option('{name}'" in options, name

manual = (source / "docs" / "install.md").read_text(encoding="utf-8")
for permission in manifest["finish-args"]:
    assert f"`{permission}`" in manual, f"the manual gives no reason for {permission}"
assert f"GNOME {manifest['runtime-version']}" in manual
