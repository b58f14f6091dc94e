"""An Emscripten port of webgl-viewport-array. docs/emscripten.md is its manual.

emcc app.c -sMAX_WEBGL_VERSION=2 --use-port=node_modules/webgl-viewport-array/emscripten/viewport_array.py
"""

from __future__ import annotations

import hashlib
import json
from collections.abc import Callable
from pathlib import Path
from typing import Any, NoReturn

LICENSE = "MIT"
DESCRIPTION = "OpenGL's viewport arrays and geometry shaders on WebGL2"
OPTIONS = {
    "geometry": "false leaves geometry shaders and desktop GLSL out, for a smaller program",
    "maxViewports": "GL_MAX_VIEWPORTS: from 16, the default, to 128",
}

NAME = "viewport_array"
FOLDER = Path(__file__).resolve().parent
SCRIPTS = FOLDER.parent / "pkg" / "dist" / "emscripten"
LOADER_SOURCE = FOLDER / "proc_address.c"
VIEWPORT_COUNTS = range(16, 129)
# Every loader ends in one of these.
WRAPPED_FUNCTIONS = ["emscripten_GetProcAddress", "emscripten_webgl_get_proc_address"]

chosen: dict[str, int] = {"geometry": True, "maxViewports": VIEWPORT_COUNTS[0]}


def handle_options(options: dict[str, str], refuse: Callable[[str], NoReturn]) -> None:
    geometry = options.get("geometry", "true").lower()
    if geometry not in ("true", "false"):
        refuse(f"geometry must be true or false, not `{geometry}`")
    count = options.get("maxViewports", str(VIEWPORT_COUNTS[0]))
    if not count.isdecimal() or int(count) not in VIEWPORT_COUNTS:
        refuse(f"maxViewports must be a whole number from 16 to 128, not `{count}`")
    chosen.update(geometry=geometry == "true", maxViewports=int(count))


def process_args(ports: Any) -> list[str]:
    return ["-isystem", str(FOLDER / "include")]


def linker_setup(ports: Any, settings: Any) -> None:
    # These are Emscripten's own modules.
    from tools import shared, utils

    if settings.MAX_WEBGL_VERSION < 2:
        utils.exit_with_error(f"{NAME}: viewport arrays need WebGL2. Link with -sMAX_WEBGL_VERSION=2")
    if settings.USE_CLOSURE_COMPILER:
        utils.exit_with_error(f"{NAME}: Closure would rename what this port calls. Link without --closure")
    script = SCRIPTS / ("geometry.js" if chosen["geometry"] else "index.js")
    if not script.exists():
        utils.exit_with_error(f"{NAME}: {script} is missing. In a clone, run `npm run build` first")

    with shared.get_temp_files().get(".js") as options:
        options.write(f"var viewportArrayOptions = {json.dumps(chosen)};\n".encode())
    settings.PRE_JS_FILES = [*settings.PRE_JS_FILES, str(script), options.name]
    settings.JS_LIBRARIES.append(str(FOLDER / "library.js"))
    settings.DEFAULT_LIBRARY_FUNCS_TO_INCLUDE.append("$viewportArrayWatch")


def library_name(settings: Any) -> str:
    """Emscripten's cache outlives an update of the package, so the name depends on the source."""
    digest = hashlib.sha256(LOADER_SOURCE.read_bytes()).hexdigest()[:12]
    return f"lib{NAME}-{digest}{'-mt' if settings.SHARED_MEMORY else ''}.a"


def get(ports: Any, settings: Any, shared: Any) -> list[str]:
    """Gives the linker's arguments."""

    def create(path: str) -> None:
        flags = ["-sSHARED_MEMORY"] if settings.SHARED_MEMORY else []
        ports.build_port(str(FOLDER), path, NAME, flags=flags, srcs=[LOADER_SOURCE.name])

    library = shared.cache.get_lib(library_name(settings), create, what="port")
    return [library, *(f"--wrap={name}" for name in WRAPPED_FUNCTIONS)]


def clear(ports: Any, settings: Any, shared: Any) -> None:
    shared.cache.erase_lib(library_name(settings))
