import type { ViewportArrayExtension } from '../common/types.js';

/** The extension object, with the constants of OpenGL 4.1's geometry shaders. */
export interface GeometryExtension extends ViewportArrayExtension {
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
  /** The answer for `VIEWPORT_INDEX_PROVOKING_VERTEX`: an emitted primitive's last vertex picks its viewport. */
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
}
