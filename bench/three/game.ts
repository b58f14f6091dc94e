// A split-screen game for four players. It has many ordinary traits at once that make one view differ from the next.
import * as THREE from 'three';
import { scatter } from '../scenes.js';
import { CANVAS_SIZE } from '../views.js';
import type { GameCase } from './cases.js';
import type { World } from './scenes.js';

const PLAYERS = 4;
/** The floor that each prop has to itself, on average. */
const AREA_PER_PROP = 1.7;
const SKY = 0xb4c8e6;
const MINIMAP_SIZE = CANVAS_SIZE / 4;

function shadowed<Solid extends THREE.Object3D>(object: Solid): Solid {
  object.castShadow = object.receiveShadow = true;
  return object;
}

function createChequers(): THREE.DataTexture {
  const side = 8;
  const texels = new Uint32Array(side * side).map((_, at) => ((at + (at >> 3)) % 2 ? 0xff4080c0 : 0xffe0f0f0));
  const texture = new THREE.DataTexture(new Uint8Array(texels.buffer), side, side);
  texture.magFilter = texture.minFilter = THREE.LinearFilter;
  texture.needsUpdate = true;
  return texture;
}

/** Patches a material as three's examples do. Gives a function that sets the new uniform. */
function addPulse(material: THREE.Material): (strength: number) => void {
  let kept: THREE.WebGLProgramParametersWithUniforms | undefined;
  material.onBeforeCompile = (shader) => {
    shader.uniforms.pulse = { value: 0 };
    shader.fragmentShader = shader.fragmentShader
      .replace('#include <common>', '$&\nuniform float pulse;')
      .replace('#include <opaque_fragment>', 'outgoingLight += pulse * (1.0 - abs(geometryViewDir.z * normal.z));\n$&');
    kept = shader;
  };
  return (strength) => {
    if (kept) kept.uniforms.pulse!.value = strength;
  };
}

/** It takes the camera only from three's own uniforms. */
const createCrystal = (): THREE.ShaderMaterial =>
  new THREE.ShaderMaterial({
    vertexShader: `
      varying vec3 viewNormal, fromEye;
      void main() {
        vec4 world = modelMatrix * vec4(position, 1.0);
        viewNormal = normalMatrix * normal;
        fromEye = world.xyz - cameraPosition;
        gl_Position = projectionMatrix * viewMatrix * world;
      }`,
    fragmentShader: `
      varying vec3 viewNormal, fromEye;
      void main() { gl_FragColor = vec4(0.6 * abs(normalize(fromEye)) + 0.4 * normalize(viewNormal).z, 1.0); }`,
  });

/** It casts no shadow, because its level depends on the view, and one shadow map must be right for all views. */
function createBoulder(levels: THREE.BufferGeometry[], material: THREE.Material, radius: number): THREE.LOD {
  const lod = new THREE.LOD();
  levels.forEach((shape, level) =>
    lod.addLevel(new THREE.Mesh(shape, material), level ? (0.6 + level / 2) * radius : 0),
  );
  return lod;
}

/** Of every 50 props, 10 are in a batch, 4 have the shader material, and one is an LOD. Every fifth has a health bar. */
function addProps(scene: THREE.Scene, count: number, radius: number): (strength: number) => void {
  const shapes = [
    new THREE.BoxGeometry(0.8, 0.8, 0.8),
    new THREE.SphereGeometry(0.5, 8, 6),
    new THREE.CylinderGeometry(0.3, 0.45, 1.1, 10),
    new THREE.ConeGeometry(0.55, 1.3, 6),
    new THREE.TorusGeometry(0.4, 0.15, 5, 8),
  ];
  const paints = Array.from({ length: 6 }, (_, at) => {
    const look = at ? { color: new THREE.Color().setHSL(at / 5.5, 0.65, 0.45) } : { map: createChequers() };
    return new THREE.MeshStandardMaterial({ ...look, roughness: 0.9 - at / 10, metalness: at % 3 ? 0 : 0.3 });
  });
  const crystal = createCrystal();
  const levels = [2, 1, 0].map((detail) => new THREE.IcosahedronGeometry(0.9, detail));
  const bars = [0x30e040, 0xf0c020, 0xf03020].map((color) => new THREE.SpriteMaterial({ color, opacity: 0.6 }));

  // The batch has a material of its own, as three would otherwise switch programs for it in each view.
  const stone = new THREE.MeshStandardMaterial({ color: 0x998f85 });
  const total = (sizeOf: (shape: THREE.BufferGeometry) => number): number =>
    shapes.reduce((sum, shape) => sum + sizeOf(shape), 0);
  const room = [total((shape) => shape.attributes.position!.count), total((shape) => shape.index!.count)] as const;
  const batch = shadowed(new THREE.BatchedMesh(Math.ceil(count / 5), ...room, stone));
  const shapeIds = shapes.map((shape) => batch.addGeometry(shape));
  scene.add(batch);

  for (let at = 0; at < count; at++) {
    const [shape, paint] = [Math.floor(shapes.length * scatter(at, 7)), paints[at % paints.length]!];
    const prop =
      at % 50 === 1
        ? createBoulder(levels, paint, radius)
        : shadowed(new THREE.Mesh(shapes[shape], [2, 13].includes(at % 25) ? crystal : paint));
    const [distance, angle] = [radius * Math.sqrt(scatter(at + 1, 2)), 2 * Math.PI * scatter(at + 1, 3)];
    prop.position.setFromCylindricalCoords(distance, angle, 0.7 + scatter(at, 5));
    prop.rotation.set(scatter(at, 11), at, 0);
    prop.updateMatrix();
    if (at % 5 === 0) batch.setMatrixAt(batch.addInstance(shapeIds[shape]!), prop.matrix);
    else scene.add(prop);
    if (at % 5 !== 4) continue;
    const bar = new THREE.Sprite(bars[at % bars.length]);
    bar.position.copy(prop.position).y += 1.2;
    bar.scale.set(1.2, 0.25, 1);
    scene.add(bar);
  }
  const setters = paints.map(addPulse);
  return (strength) => setters.forEach((set) => set(strength));
}

function addSurroundings(scene: THREE.Scene, radius: number): void {
  scene.background = new THREE.Color(SKY);
  scene.fog = new THREE.Fog(SKY, 1.3 * radius, 6 * radius);
  const floor = new THREE.CircleGeometry(4 * radius, 24).rotateX(-Math.PI / 2);
  const ground = new THREE.Mesh(floor, new THREE.MeshStandardMaterial({ color: 0x6b7f4a }));
  ground.receiveShadow = true;
  const sun = new THREE.DirectionalLight(0xfff4e0, 2.2);
  sun.position.set(-0.8, 2, 1).multiplyScalar(radius);
  sun.castShadow = true;
  sun.shadow.mapSize.setScalar(1024);
  sun.shadow.normalBias = 0.08;
  const reach = 1.5 * radius;
  Object.assign(sun.shadow.camera, { left: -reach, right: reach, bottom: -reach, top: reach, far: 4 * radius });
  // A player sees their own shadow, though not their body.
  sun.shadow.camera.layers.enableAll();
  scene.add(ground, sun, new THREE.HemisphereLight(SKY, 0x50452f, 1.2));
}

/** Two banners that turn to whichever camera draws them, and three markers that show through everything. */
function addSigns(scene: THREE.Scene, radius: number): void {
  const [cloth, dye] = [new THREE.PlaneGeometry(5, 2.5), new THREE.MeshBasicMaterial({ color: 0xe8308a })];
  for (const side of [-1, 1]) {
    const banner = new THREE.Mesh(cloth, dye);
    banner.position.set(0.55 * side * radius, 7, 0);
    banner.onBeforeRender = (_renderer, _scene, camera) => {
      banner.quaternion.setFromRotationMatrix(camera.matrixWorld);
      banner.updateMatrixWorld();
    };
    scene.add(banner);
  }
  const diamond = new THREE.OctahedronGeometry(1.3);
  [0xffffff, 0x00ffff, 0xff7000].forEach((color, at) => {
    const marker = new THREE.Mesh(diamond, new THREE.MeshBasicMaterial({ color, depthTest: false }));
    marker.position.setFromCylindricalCoords(0.5 * radius, 0.4 + 2.1 * at, 1);
    marker.renderOrder = 1;
    scene.add(marker);
  });
}

function createDome(): THREE.Mesh {
  const glass = new THREE.MeshPhysicalMaterial({ transmission: 1, roughness: 0.15, thickness: 2 });
  return new THREE.Mesh(new THREE.SphereGeometry(5, 24, 12).translate(0, 4, 0), glass);
}

/** It covers the inner corners of all four players' views. */
function createMinimap(radius: number): World['views'][number] {
  const reach = 1.4 * radius;
  const camera = new THREE.OrthographicCamera(-reach, reach, reach, -reach, 1, 2 * radius);
  camera.position.y = radius;
  camera.rotation.x = -Math.PI / 2;
  camera.layers.enableAll();
  camera.updateMatrixWorld();
  const corner = (CANVAS_SIZE - MINIMAP_SIZE) / 2;
  return { camera, viewport: new THREE.Vector4(corner, corner, MINIMAP_SIZE, MINIMAP_SIZE) };
}

export function createGame({ props, hasGlass }: GameCase): World {
  const scene = new THREE.Scene();
  const radius = Math.sqrt((props * AREA_PER_PROP) / Math.PI);
  addSurroundings(scene, radius);
  const setPulse = addProps(scene, props, radius);
  addSigns(scene, radius);
  if (hasGlass) scene.add(createDome());

  const [figure, size] = [new THREE.CapsuleGeometry(1.2, 5), CANVAS_SIZE / 2];
  const players = Array.from({ length: PLAYERS }, (_, at) => {
    const color = new THREE.Color().setHSL(at / PLAYERS, 1, 0.3);
    const body = shadowed(new THREE.Mesh(figure, new THREE.MeshStandardMaterial({ color })));
    const camera = new THREE.PerspectiveCamera(60, 1, 0.5, 8 * radius);
    body.layers.set(1 + at);
    camera.layers.enableAll();
    camera.layers.disable(1 + at);
    scene.add(body);
    return { body, camera, viewport: new THREE.Vector4((at % 2) * size, (at >> 1) * size, size, size) };
  });

  return {
    scene,
    views: [...players.map(({ camera, viewport }) => ({ camera, viewport })), createMinimap(radius)],
    hasShadows: true,
    move(time) {
      setPulse(0.15 + 5 * time);
      players.forEach(({ body, camera }, at) => {
        const angle = 0.5 + time + (2 * Math.PI * at) / PLAYERS;
        // The body stands in front of its camera, so a wrong layer shows in the picture.
        body.position.setFromCylindricalCoords(1.25 * radius, angle, 3.7);
        camera.position.setFromCylindricalCoords(1.6 * radius, angle, 0.55 * radius);
        camera.lookAt(0, 0, 0);
        camera.updateMatrixWorld();
      });
    },
  };
}
