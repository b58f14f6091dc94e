// Indexed triangle meshes.

export interface Mesh {
  /** A position and a normal for each vertex. */
  vertices: Float32Array;
  indices: Uint16Array;
}

type Vertex = [x: number, y: number, z: number, nx: number, ny: number, nz: number];
/** A surface over u and v in [0, 1]. */
export type Patch = (u: number, v: number) => Vertex;

export function sample(columns: number, rows: number, patches: Patch[]): Mesh {
  const vertices: number[] = [];
  const indices: number[] = [];
  for (const patch of patches) {
    for (let row = 0; row <= rows; row++) {
      for (let column = 0; column <= columns; column++) {
        const [here, above] = [vertices.length / 6, vertices.length / 6 + columns + 1];
        if (row < rows && column < columns) indices.push(here, here + 1, above + 1, here, above + 1, above);
        vertices.push(...patch(column / columns, row / rows));
      }
    }
  }
  return { vertices: new Float32Array(vertices), indices: new Uint16Array(indices) };
}

/** 12 triangles. */
export function box(length: number): Mesh {
  const faces = [1, -1].flatMap((side): Patch[] => [
    (u, v) => [side * length, side * (2 * u - 1), 2 * v - 1, side, 0, 0],
    (u, v) => [(2 * v - 1) * length, side, side * (2 * u - 1), 0, side, 0],
    (u, v) => [side * (2 * u - 1) * length, 2 * v - 1, side, 0, 0, side],
  ]);
  return sample(1, 1, faces);
}

/** 2 × `segments`² triangles. With a ring radius of 0 it is a sphere. */
export function torus(segments: number, ring: number): Mesh {
  const patch: Patch = (u, v) => {
    const [around, across] = [2 * Math.PI * u, (ring ? 2 : 1) * Math.PI * (v - 0.5)];
    const [nx, ny, nz] = [Math.sin(around) * Math.cos(across), Math.sin(across), Math.cos(around) * Math.cos(across)];
    return [ring * Math.sin(around) + nx, ny, ring * Math.cos(around) + nz, nx, ny, nz];
  };
  return sample(segments, segments, [patch]);
}

/** Feeds positions to attribute 0, and normals to attribute 1. */
export function upload(gl: WebGL2RenderingContext, { vertices, indices }: Mesh): WebGLVertexArrayObject {
  const vertexArray = gl.createVertexArray();
  gl.bindVertexArray(vertexArray);
  gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, indices, gl.STATIC_DRAW);
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ARRAY_BUFFER, vertices, gl.STATIC_DRAW);
  for (const location of [0, 1]) {
    gl.enableVertexAttribArray(location);
    gl.vertexAttribPointer(location, 3, gl.FLOAT, false, 24, 12 * location);
  }
  return vertexArray;
}
