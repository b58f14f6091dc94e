import type { NumberList, ViewportArrayExtension } from '../common/types.js';

/** OpenGL 4.0's calls for subroutines. A query that may give null does so after an error, and on a lost context. */
export interface SubroutineMethods {
  /** The location of a subroutine uniform, or of an element such as `shade[1]`, or else -1. */
  getSubroutineUniformLocation(program: WebGLProgram, shaderType: GLenum, name: string): number;
  /** The index of a subroutine, or else `gl.INVALID_INDEX`. */
  getSubroutineIndex(program: WebGLProgram, shaderType: GLenum, name: string): number;
  /** `pname` is `NUM_COMPATIBLE_SUBROUTINES`, `COMPATIBLE_SUBROUTINES`, `UNIFORM_NAME_LENGTH` or `gl.UNIFORM_SIZE`. */
  getActiveSubroutineUniformiv(
    program: WebGLProgram,
    shaderType: GLenum,
    index: number,
    pname: GLenum,
  ): number | Uint32Array | null;
  /** `index` counts the stage's subroutine uniforms, and is no location. An array's name ends in `[0]`. */
  getActiveSubroutineUniformName(program: WebGLProgram, shaderType: GLenum, index: number): string | null;
  /** The name of the subroutine that has this index. */
  getActiveSubroutineName(program: WebGLProgram, shaderType: GLenum, index: number): string | null;
  /** `pname` is one of the `ACTIVE_SUBROUTINE…` constants. */
  getProgramStageiv(program: WebGLProgram, shaderType: GLenum, pname: GLenum): number | null;
  /** Selects a subroutine for each location of one stage of the current program, until the next `gl.useProgram`. */
  uniformSubroutinesuiv(shaderType: GLenum, indices: NumberList): void;
  /** The index of the subroutine that a location of the current program selects. */
  getUniformSubroutineuiv(shaderType: GLenum, location: number): number | null;
}

/** OpenGL 3.0's call for the locations of a fragment shader's outputs. */
export interface LocationMethods {
  /**
   * Sends the fragment shader's output `name` to draw buffer `colorNumber`, from the program's next link on. A
   * `layout(location)` in the shader wins.
   */
  bindFragDataLocation(program: WebGLProgram, colorNumber: number, name: string): void;
}

/** The extension object, with OpenGL 4.1's geometry shaders and subroutines. */
export interface GeometryExtension extends ViewportArrayExtension, SubroutineMethods, LocationMethods {
  /** For `gl.createShader`. */
  readonly GEOMETRY_SHADER: 0x8dd9;
  /** A draw mode: separate lines, of four vertices each. */
  readonly LINES_ADJACENCY: 0xa;
  /** A draw mode: a line strip, with one more vertex at each end. */
  readonly LINE_STRIP_ADJACENCY: 0xb;
  /** A draw mode: separate triangles, of six vertices each. */
  readonly TRIANGLES_ADJACENCY: 0xc;
  /** A draw mode: a triangle strip, in which every other vertex is an adjacent one. */
  readonly TRIANGLE_STRIP_ADJACENCY: 0xd;
  /** For `gl.getProgramParameter`: the geometry shader's `max_vertices`. */
  readonly GEOMETRY_VERTICES_OUT: 0x8916;
  /** For `gl.getProgramParameter`: its input primitive, as a draw mode. */
  readonly GEOMETRY_INPUT_TYPE: 0x8917;
  /** For `gl.getProgramParameter`: `gl.POINTS`, `gl.LINE_STRIP` or `gl.TRIANGLE_STRIP`. */
  readonly GEOMETRY_OUTPUT_TYPE: 0x8918;
  /** For `gl.getProgramParameter`: its `invocations`. */
  readonly GEOMETRY_SHADER_INVOCATIONS: 0x887f;
  /** For `gl.getActiveUniformBlockParameter`. */
  readonly UNIFORM_BLOCK_REFERENCED_BY_GEOMETRY_SHADER: 0x8a45;
  /** An answer that OpenGL may give for `VIEWPORT_INDEX_PROVOKING_VERTEX`. */
  readonly FIRST_VERTEX_CONVENTION: 0x8e4d;
  /** The answer for both `…_PROVOKING_VERTEX`: an emitted primitive's last vertex picks its viewport and its layer. */
  readonly LAST_VERTEX_CONVENTION: 0x8e4e;
  /** For `gl.getParameter`: the geometry shader's room for uniforms, which the vertex shader shares. */
  readonly MAX_GEOMETRY_UNIFORM_COMPONENTS: 0x8ddf;
  /** For `gl.getParameter`: its room for uniform blocks, which the vertex shader shares. */
  readonly MAX_GEOMETRY_UNIFORM_BLOCKS: 0x8a2c;
  /** For `gl.getParameter`: its room for uniforms in and out of blocks. */
  readonly MAX_COMBINED_GEOMETRY_UNIFORM_COMPONENTS: 0x8a32;
  /** For `gl.getParameter`: its room for samplers, which the vertex shader shares. */
  readonly MAX_GEOMETRY_TEXTURE_IMAGE_UNITS: 0x8c29;
  /** For `gl.getParameter`: the most components of an input vertex. */
  readonly MAX_GEOMETRY_INPUT_COMPONENTS: 0x9123;
  /** For `gl.getParameter`: the most components of an output vertex. */
  readonly MAX_GEOMETRY_OUTPUT_COMPONENTS: 0x9124;
  /** For `gl.getParameter`: the largest `max_vertices`. */
  readonly MAX_GEOMETRY_OUTPUT_VERTICES: 0x8de0;
  /** For `gl.getParameter`: the most components that one invocation may emit. */
  readonly MAX_GEOMETRY_TOTAL_OUTPUT_COMPONENTS: 0x8de1;
  /** For `gl.getParameter`: the largest `invocations`. */
  readonly MAX_GEOMETRY_SHADER_INVOCATIONS: 0x8e5a;
  /** For `getProgramStageiv`: the number of subroutines. */
  readonly ACTIVE_SUBROUTINES: 0x8de5;
  /** For `getProgramStageiv`: the number of subroutine uniforms. */
  readonly ACTIVE_SUBROUTINE_UNIFORMS: 0x8de6;
  /** For `getProgramStageiv`: the number of indices that `uniformSubroutinesuiv` takes. */
  readonly ACTIVE_SUBROUTINE_UNIFORM_LOCATIONS: 0x8e47;
  /** For `getProgramStageiv`: the length of the longest subroutine's name, plus 1. */
  readonly ACTIVE_SUBROUTINE_MAX_LENGTH: 0x8e48;
  /** For `getProgramStageiv`: the length of the longest subroutine uniform's name, plus 1. */
  readonly ACTIVE_SUBROUTINE_UNIFORM_MAX_LENGTH: 0x8e49;
  /** For `getActiveSubroutineUniformiv`: how many subroutines the uniform can select. */
  readonly NUM_COMPATIBLE_SUBROUTINES: 0x8e4a;
  /** For `getActiveSubroutineUniformiv`: their indices, as a `Uint32Array`. */
  readonly COMPATIBLE_SUBROUTINES: 0x8e4b;
  /** For `getActiveSubroutineUniformiv`: the length of the uniform's name, plus 1. */
  readonly UNIFORM_NAME_LENGTH: 0x8a39;
  /** For `gl.getParameter`: the most subroutines in one stage. */
  readonly MAX_SUBROUTINES: 0x8de7;
  /** For `gl.getParameter`: the most locations of subroutine uniforms in one stage. */
  readonly MAX_SUBROUTINE_UNIFORM_LOCATIONS: 0x8de8;
}
