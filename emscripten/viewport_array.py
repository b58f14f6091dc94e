"""An Emscripten port of webgl-viewport-array. docs/emscripten.md is its manual.

emcc app.c -sMAX_WEBGL_VERSION=2 --use-port=node_modules/webgl-viewport-array/emscripten/viewport_array.py
"""

from __future__ import annotations

import hashlib
import json
import re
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
SOURCES = FOLDER / "src"
PUBLIC_HEADER = FOLDER / "include" / "webgl_viewport_array.h"
VIEWPORT_COUNTS = range(16, 129)

# The calls of the two viewport extensions that are in no version of OpenGL, without their suffixes.
EXTENSION_CALLS = """
void glDepthRangeArrayfv(GLuint first, GLsizei count, const GLfloat *v);
void glDepthRangeIndexedf(GLuint index, GLfloat n, GLfloat f);
void glEnableIndexed(GLenum target, GLuint index);
void glDisableIndexed(GLenum target, GLuint index);
GLboolean glIsEnabledIndexed(GLenum target, GLuint index);
void glGetIntegerIndexedv(GLenum target, GLuint index, GLint *data);
"""
PROTOTYPE = re.compile(
    r"^(?:GLAPI )?([\w *]+?) ?(?:(?:GL)?APIENTRY +)?((?:gl|wva)[A-Z]\w*) *\(([^)]*)\);", re.MULTILINE
)
# Emscripten's letter for each type of WebAssembly, with the C types that it stands for. Any other type is an `int`.
LETTERS = {
    "p": r"[*\[]|GLsync|ptr\b|GLDEBUGPROC",
    "f": r"float|clampf",
    "d": r"double|clampd",
    "j": r"int64",
    "v": r"void",
}
C_TYPES = {"p": "void *", "f": "float", "d": "double", "j": "long long", "v": "void", "i": "int"}

chosen: dict[str, int] = {"geometry": True, "maxViewports": VIEWPORT_COUNTS[0]}
# `get` also runs for a compile, which may not read the settings that these depend on.
link_flags: list[str] = []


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

    def write_prologue(path: str) -> None:
        Path(path).write_text(
            f"const viewportArrayPort = {json.dumps({'signatures': read_signatures(), 'calls': []})};\n"
        )

    with shared.get_temp_files().get(".js") as options:
        has_layouts = settings.GL_EXPLICIT_UNIFORM_LOCATION or settings.GL_EXPLICIT_UNIFORM_BINDING
        values = {**chosen, "pointerSize": 8 if settings.MEMORY64 else 4, "hasExplicitLayouts": bool(has_layouts)}
        options.write(f"var viewportArrayOptions = {json.dumps(values)};\n".encode())
    settings.PRE_JS_FILES = [*settings.PRE_JS_FILES, str(script), options.name]
    prologue = shared.cache.get_lib(f"{cache_name()}.js", write_prologue, what="port")
    libraries = [prologue, *sorted((FOLDER / "library").glob("*.js")), FOLDER / "link.js"]
    settings.JS_LIBRARIES.extend(map(str, libraries))
    settings.DEFAULT_LIBRARY_FUNCS_TO_INCLUDE.append("$viewportArrayWatchContexts")
    link_flags.extend(f"--wrap={name}" for name in wrapped_functions(settings))


def read_signatures() -> dict[str, str]:
    """Gives the signature of each call of desktop OpenGL, from Emscripten's headers, and of each of ours."""
    from tools import utils

    def letter(declaration: str) -> str:
        return next((letter for letter, types in LETTERS.items() if re.search(types, declaration)), "i")

    headers = [
        Path(utils.path_from_root("system/include/GL/gl.h")),
        Path(utils.path_from_root("system/include/GL/glext.h")),
    ]
    # The extensions come after the last version, where the first of them starts with its guard.
    versions = [path.read_text(encoding="utf-8").split("#ifndef GL_ARB_ES2_compatibility")[0] for path in headers]
    text = "\n".join([*versions, EXTENSION_CALLS, PUBLIC_HEADER.read_text(encoding="utf-8")])
    return {
        name: letter(result) + "".join(map(letter, parameters.split(","))).replace("v", "")
        for result, name, parameters in PROTOTYPE.findall(text)
        if not re.search(r"(ARB|EXT|OES|MESA|ATI)$", name)
    }


def cache_name() -> str:
    """Emscripten's cache outlives an update of the package, so the name depends on the source."""
    files = [Path(__file__), PUBLIC_HEADER, *sorted(SOURCES.iterdir())]
    return f"lib{NAME}-{hashlib.sha256(b''.join(path.read_bytes() for path in files)).hexdigest()[:12]}"


def archive_name(settings: Any) -> str:
    return f"{cache_name()}{'-mt' if settings.SHARED_MEMORY else ''}.a"


def wrapped_functions(settings: Any) -> list[str]:
    """The linker sends each call of these to the function in `src` that has `__wrap_` before its name."""
    names = ["emscripten_GetProcAddress", "emscripten_webgl_get_proc_address"]
    if settings.GL_ENABLE_GET_PROC_ADDRESS:
        names += ["dlopen", "dlsym", "dlclose"]
    if settings.USE_SDL == 2:
        names += ["SDL_GL_SetAttribute"]
    if settings.ASYNCIFY:
        names += ["glfwSwapBuffers", "glfwSwapBuffers_v2", "glfwWaitEvents", "glfwWaitEventsTimeout"]
        # SDL 2 swaps through EGL.
        names += ["eglSwapBuffers", *(["SDL_GL_SwapBuffers", "SDL_GL_SwapWindow"] if settings.USE_SDL < 2 else [])]
    return names


def get(ports: Any, settings: Any, shared: Any) -> list[str]:
    """Gives the linker's arguments."""

    def create(path: str) -> None:
        generated = Path(ports.get_build_dir(), NAME, cache_name())
        generated.mkdir(parents=True, exist_ok=True)
        with (generated / "calls.h").open("w") as calls:
            for name, signature in sorted(read_signatures().items()):
                result, *parameters = (C_TYPES[letter] for letter in signature)
                if name.startswith("gl"):
                    calls.write(f"CALL({result}, {name}, {', '.join(parameters) or 'void'})\n")
        # A main module would export, and so have to link, each wrapper that is not hidden.
        flags = ["-fvisibility=hidden", *(["-sSHARED_MEMORY"] if settings.SHARED_MEMORY else [])]
        ports.build_port(str(SOURCES), path, NAME, includes=[str(generated)], flags=flags)

    return [shared.cache.get_lib(archive_name(settings), create, what="port"), *link_flags]


def clear(ports: Any, settings: Any, shared: Any) -> None:
    shared.cache.erase_lib(archive_name(settings))
    shared.cache.erase_lib(f"{cache_name()}.js")
