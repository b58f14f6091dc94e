// What the three.js tests put in their scenes.
import * as THREE from 'three';

export const SIZE = 256;

/** Cameras all round `origin`, each with its own height, roll and lens, in a grid of viewports. */
export function cameraGrid(
  count,
  origin,
  create = (at) => new THREE.PerspectiveCamera(38 + 4 * (at % 4), 1, 1, 20 + at),
) {
  const columns = Math.ceil(Math.sqrt(count));
  const side = Math.floor(SIZE / columns);
  const cameras = Array.from({ length: count }, (_, at) => {
    const camera = create(at);
    camera.name = `camera ${at}`;
    camera.viewport = new THREE.Vector4((at % columns) * side, Math.floor(at / columns) * side, side, side);
    camera.position.setFromCylindricalCoords(
      4 + 0.5 * (at % 3),
      0.3 + (2 * Math.PI * at) / count,
      0.7 + 0.9 * (at % 4),
    );
    camera.position.add(origin);
    camera.lookAt(origin);
    camera.rotateZ(0.2 * (at % 5));
    camera.updateMatrixWorld();
    return camera;
  });
  const array = new THREE.ArrayCamera(cameras);
  array.name = 'array';
  array.position.copy(cameras[0].position);
  array.quaternion.copy(cameras[0].quaternion);
  return array;
}

export function place(parent, object, x = 0, y = 0, z = 0) {
  object.position.set(x, y, z);
  parent.add(object);
  return object;
}

export function addLights(world) {
  const sun = place(world, new THREE.DirectionalLight(0xffeedd, 1.5), 2, 4, 1);
  const spot = place(world, new THREE.SpotLight(0x4080ff, 40, 0, 0.5, 0.3), -2, 3, -2);
  place(world, new THREE.PointLight(0xff5030, 12), 0.5, 1.5, 2.5);
  world.add(sun.target, spot.target);
  // Its position is its direction, so it stays out of `world`.
  place(world.parent, new THREE.HemisphereLight(0x6688aa, 0x442200, 1), 0, 1, 0);
}

export const knotGeometry = () => new THREE.TorusKnotGeometry(0.8, 0.3, 48, 8);

export function knot(world, material = new THREE.MeshPhongMaterial(), name = 'knot') {
  const mesh = place(world, new THREE.Mesh(knotGeometry(), material), 0.1, 0.2, -0.1);
  mesh.name = name;
  mesh.rotation.set(0.3, 0.5, 0.1);
  mesh.scale.set(1.1, 0.8, 1);
  return mesh;
}

export function ball(world, name, material, ...position) {
  return Object.assign(place(world, new THREE.Mesh(new THREE.SphereGeometry(0.6, 16, 12), material), ...position), {
    name,
  });
}

export function floor(world, material = new THREE.MeshLambertMaterial()) {
  return place(world, new THREE.Mesh(new THREE.BoxGeometry(5, 0.1, 5), material), 0, -1.1, 0);
}

/** A smooth texture. `colourAt` gives values from 0 to 1. */
export function texture(colourAt = (u, v) => [u, v, 0.5 + 0.5 * Math.sin(4 * Math.PI * u)], width = 64, height = 64) {
  const data = new Uint8Array(4 * width * height).fill(255);
  for (let at = 0; at < width * height; at++) {
    const colour = colourAt((at % width) / width, Math.floor(at / width) / height);
    data.set(
      colour.map((value) => 255 * value),
      4 * at,
    );
  }
  const made = new THREE.DataTexture(data, width, height);
  return Object.assign(made, { magFilter: THREE.LinearFilter, minFilter: THREE.LinearFilter, needsUpdate: true });
}

export const bumps = () =>
  texture((u, v) => [0.5 + 0.3 * Math.sin(4 * Math.PI * u), 0.5 + 0.3 * Math.cos(2 * Math.PI * v), 0.9]);

/** With less, three bakes a larger cube, which takes SwiftShader minutes. */
export const BLURRINESS = 0.41;

export function panorama(mapping = THREE.EquirectangularReflectionMapping) {
  const wave = (angle) => 0.5 + 0.5 * Math.sin(2 * Math.PI * angle);
  return Object.assign(
    texture((u, v) => [wave(u), v, wave(2 * u + 0.25)], 64, 32),
    { mapping },
  );
}

export function cubeMap(mapping = THREE.CubeReflectionMapping) {
  const faces = [0, 1, 2, 3, 4, 5].map((face) =>
    texture((u, v) => [0.3 + 0.08 * face, 0.2 + 0.5 * u, 0.2 + 0.5 * v], 16, 16),
  );
  return Object.assign(new THREE.CubeTexture(faces, mapping), { needsUpdate: true });
}

/** Uses each of the camera's uniforms, in both stages. */
export function customMaterial(more = {}) {
  return new THREE.ShaderMaterial({
    vertexShader: `
      varying vec3 seen, facing;
      void main() {
        seen = (modelViewMatrix * vec4(position, 1)).xyz;
        facing = normalMatrix * normal;
        gl_Position = projectionMatrix * vec4(seen, 1);
      }`,
    fragmentShader: `
      // uniform mat4 projectionMatrix;
      uniform highp mat4 modelMatrix, projectionMatrix; /* void main */
      #ifdef NEVER
      uniform mat3 normalMatrix;
      #endif
      varying vec3 seen, facing;
      void main(void) {
        vec3 toEye = normalize(cameraPosition - modelMatrix[3].xyz);
        gl_FragColor = vec4(0.4 + 0.3 * normalize(facing) + 0.2 * toEye + 0.1 * viewMatrix[0].xyz, 1);
        if (isOrthographic) return;
        gl_FragColor.r *= 0.3 * projectionMatrix[0][0];
      }`,
    ...more,
  });
}

/** A material that is never broadcast. */
export const rawMaterial = (more = {}) =>
  new THREE.RawShaderMaterial({
    vertexShader: `uniform mat4 projectionMatrix, modelViewMatrix; attribute vec4 position; varying lowp vec3 place;
      void main() { place = position.xyz; gl_Position = projectionMatrix * modelViewMatrix * position; }`,
    fragmentShader: 'varying lowp vec3 place; void main() { gl_FragColor = vec4(0.5 + 0.5 * place, 1); }',
    ...more,
  });

/** A `BatchedMesh` of balls. Each place is x, y and z in its own space. */
export function batchOf(world, places, material = new THREE.MeshPhongMaterial()) {
  const batch = place(world, new THREE.BatchedMesh(places.length, 1000, 4000, material));
  const shape = batch.addGeometry(new THREE.SphereGeometry(0.6, 12, 8));
  places.forEach((each, at) => {
    batch.setMatrixAt(batch.addInstance(shape), new THREE.Matrix4().setPosition(...each));
    batch.setColorAt(at, new THREE.Color().setHSL(at / places.length, 1, 0.5));
  });
  return Object.assign(batch, { name: 'batch' });
}

/** Puts an array's cameras near its origin, each looking its own way. */
export function lookOutwards(array) {
  array.cameras.forEach((camera, at, { length }) => {
    const direction = new THREE.Vector3().setFromCylindricalCoords(0.3, (2 * Math.PI * at) / length, 0.01 * at);
    camera.position.copy(direction);
    camera.lookAt(direction.multiplyScalar(2));
    camera.updateMatrixWorld();
  });
  // Older releases cull by the ArrayCamera's own frustum.
  array.projectionMatrix.makeScale(1e-3, 1e-3, -1e-3);
  return array;
}

export function ringOf(world, count, create) {
  for (let at = 0; at < count; at++) {
    place(world, create(at)).position.setFromCylindricalCoords(5 + (at % 3), 0.1 + (2 * Math.PI * at) / count, 0.5);
  }
}
