// An application's own shaders are broadcast as they are, by one program that also draws single views.
import { assert } from 'chai';
import * as THREE from 'three';
import { install } from 'webgl-viewport-array/three';
import { errorsOf, test } from '../page/harness.js';
import { ball, customMaterial, floor, knot, place, texture } from './props.js';
import { assertSameFrame, createPair, createStage, errors, fallbacksOf, ordinary, setUp, testScene } from './stage.js';

const phong = (more) => new THREE.MeshPhongMaterial(more);

function pairWith(build) {
  const pair = createPair();
  for (const stage of [pair.stock, pair.adapted]) setUp(stage, build);
  return pair;
}

function wavy() {
  const material = phong();
  material.onBeforeCompile = (shader) => {
    shader.uniforms.height = { value: 0.3 };
    const wave = '#include <begin_vertex>\ntransformed.y += height * sin(4.0 * position.x);';
    shader.vertexShader = `uniform float height;\n${shader.vertexShader.replace('#include <begin_vertex>', wave)}`;
  };
  return material;
}

function litByHand() {
  return new THREE.ShaderMaterial({
    lights: true,
    uniforms: THREE.UniformsUtils.clone(THREE.UniformsLib.lights),
    // Since r188 the chunk has a function with derivatives, which a vertex shader lacks.
    vertexShader: `
      #define dFdx(value) 0.0
      #define dFdy(value) 0.0
      #include <common>
      #include <lights_pars_begin>
      varying vec3 shade;
      void main() {
        vec4 seen = modelViewMatrix * vec4(position, 1);
        vec3 towards = normalize(pointLights[0].position - seen.xyz);
        shade = 0.5 + 0.5 * vec3(dot(normalize(normalMatrix * normal), towards), directionalLights[0].direction.xy);
        gl_Position = projectionMatrix * seen;
      }`,
    fragmentShader: 'varying vec3 shade; void main() { gl_FragColor = vec4(shade, 1); }',
  });
}

function withOwnNames() {
  const group = new THREE.UniformsGroup().setName('Paint').add(new THREE.Uniform(new THREE.Vector4(0.1, 0.3, 0.5, 1)));
  return Object.assign(
    customMaterial({
      uniforms: { pointLights: { value: [new THREE.Vector3(0.7, 0, 0)] }, clippingPlanes: { value: [0, 0.5, 0, 0] } },
      fragmentShader: `
        uniform vec3 pointLights[1];
        uniform vec4 clippingPlanes[1];
        uniform Paint { vec4 paint; };
        void main() { gl_FragColor = paint + clippingPlanes[0] + vec4(pointLights[0], 0); }`,
    }),
    { uniformsGroups: [group] },
  );
}

for (const [name, create] of Object.entries({
  'a ShaderMaterial': customMaterial,
  'a material with onBeforeCompile': wavy,
  "a ShaderMaterial with three's lights": litByHand,
  "a ShaderMaterial with a uniform block, and its own use for three's names": withOwnNames,
})) {
  testScene(name, { draws: 1 }, ({ world }) => knot(world, create()));
  test(`${name}, which three has drawn before`, () => {
    const pair = pairWith(({ world }) => knot(world, create()));
    for (const draw of [ordinary, undefined, ordinary, undefined]) assertSameFrame(pair, draw);
    assert.deepEqual([pair.adapted.draws, errors, errorsOf(pair.adapted.gl)], [1, [], []]);
  });
}

test('onBeforeCompile runs once, and the shader that it keeps stays in use, also from before install', () => {
  const pair = { stock: createStage(), adapted: createStage() };
  for (const stage of [pair.stock, pair.adapted]) {
    setUp(stage, (set) => {
      const { material } = knot(set.world, wavy());
      const { onBeforeCompile } = material;
      set.shaders = [];
      material.onBeforeCompile = (shader) => (set.shaders.push(shader), onBeforeCompile(shader));
    });
  }
  assertSameFrame(pair, ordinary);
  install(pair.adapted.renderer, { strategy: 'single-pass' });
  for (const height of [-0.4, 0.6]) {
    for (const { set } of [pair.stock, pair.adapted]) set.shaders[0].uniforms.height.value = height;
    for (const draw of [undefined, ordinary, undefined]) assertSameFrame(pair, draw);
  }
  assert.deepEqual([pair.adapted.set.shaders.length, pair.adapted.draws], [1, 1]);
});

test('a program with instances, morphs, textures and shadows keeps them when it is converted', () => {
  const pair = pairWith(({ world, renderer }) => {
    renderer.shadowMap.enabled = true;
    renderer.clippingPlanes = [new THREE.Plane(new THREE.Vector3(1, 0, 0), 1)];
    world.children.find((each) => each.isDirectionalLight).castShadow = true;
    const geometry = new THREE.BoxGeometry();
    geometry.morphAttributes.position = [geometry.clone().scale(1, 2, 1).attributes.position];
    Object.assign(place(world, new THREE.Mesh(geometry, phong())), { castShadow: true }).morphTargetInfluences[0] = 0.5;
    const instances = place(world, new THREE.InstancedMesh(new THREE.BoxGeometry(), phong(), 2));
    for (const at of [0, 1]) instances.setMatrixAt(at, new THREE.Matrix4().setPosition(0.5, -0.5, 2.4 * at - 1.2));
    floor(world, phong({ map: texture() })).receiveShadow = true;
  });
  for (const draw of [ordinary, undefined, ordinary]) assertSameFrame(pair, draw);
  assert.deepEqual([errors, errorsOf(pair.adapted.gl)], [[], []]);
});

test('a program that three has drawn before, and that cannot be converted, stays whole', () => {
  const fragmentShader = `#define NAME normalMatrix
    uniform highp mat3 NAME; void main() { gl_FragColor = vec4(abs(NAME[0]), 1); }`;
  const pair = pairWith(({ world }) => knot(world, customMaterial({ fragmentShader })));
  for (const draw of [ordinary, undefined, ordinary, undefined]) assertSameFrame(pair, draw);
  assert.deepEqual([...errors, ...fallbacksOf(pair.adapted)], ['knot: link-failed']);
});

testScene(
  'two materials with one program, of which one has its own lights',
  { draws: 5, fallbacks: ['own: link-failed'] },
  ({ world }) => {
    const shaders = {
      vertexShader: 'void main() { gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1); }',
      fragmentShader: `struct Sun { vec3 direction; }; uniform Sun directionalLights[1];
      void main() { gl_FragColor = vec4(0.5 + 0.5 * directionalLights[0].direction, 1); }`,
    };
    const lit = { lights: true, uniforms: THREE.UniformsUtils.clone(THREE.UniformsLib.lights) };
    const uniforms = { directionalLights: { value: [{ direction: new THREE.Vector3(1, 0, 0) }] } };
    ball(world, 'lit', new THREE.ShaderMaterial({ ...shaders, ...lit }), -0.7);
    ball(world, 'own', new THREE.ShaderMaterial({ ...shaders, uniforms }), 0.7);
  },
);

testScene('a shader that leaves no uniform block to spare', { draws: 4 }, ({ world, renderer }) => {
  const gl = renderer.getContext();
  const names = Array.from({ length: gl.getParameter(gl.MAX_VERTEX_UNIFORM_BLOCKS) }, (_, at) => `b${at}`);
  const material = customMaterial();
  material.uniformsGroups = names.map((name) =>
    new THREE.UniformsGroup().setName(`Of_${name}`).add(new THREE.Uniform(0.01)),
  );
  material.vertexShader =
    names.map((name) => `uniform Of_${name} { float ${name}; };`).join('\n') +
    material.vertexShader.replace('facing =', `seen.x += ${names.join(' + ')}; facing =`);
  knot(world, material);
});

testScene('a sky that a shader puts on the far plane', { draws: 2 }, ({ world }) => {
  const material = customMaterial({ side: THREE.BackSide, depthWrite: false });
  material.vertexShader = material.vertexShader.replace('vec4(seen, 1);', '$& gl_Position.z = gl_Position.w;');
  place(world, new THREE.Mesh(new THREE.BoxGeometry(900, 900, 900), material));
  knot(world);
});

for (const scale of [1e15, 1e-15]) {
  testScene(`normals at a scale of ${scale}`, { draws: 1 }, ({ world }) => {
    const mesh = knot(world);
    const { array } = mesh.geometry.attributes.position;
    array.set(array.map((value) => value / scale));
    mesh.scale.multiplyScalar(scale);
  });
}

test("three reports a mistake in a shader once, in the application's own text", () => {
  const pair = createPair();
  const reports = [pair.stock, pair.adapted].map((stage) => {
    const sources = [];
    stage.renderer.debug.onShaderError = (gl, program, vertex, fragment) => sources.push(gl.getShaderSource(fragment));
    setUp(stage, ({ world }) => {
      knot(world, customMaterial({ fragmentShader: 'void main() { mistake(); }' }));
      floor(world);
    });
    return sources;
  });
  assertSameFrame(pair);
  assert.lengthOf(reports[0], 1);
  assert.deepEqual(reports[1], reports[0]);
  assert.deepEqual([...errors, ...fallbacksOf(pair.adapted)], []);
  for (const { gl } of [pair.stock, pair.adapted]) assert.deepEqual([...new Set(errorsOf(gl))], [gl.INVALID_OPERATION]);
});

testScene("a shader that sizes one of three's arrays with a macro", { draws: 1 }, (set) => {
  set.renderer.clippingPlanes = [new THREE.Plane(new THREE.Vector3(0.6, 0.8, 0), 0.5).translate(set.origin)];
  const fragmentShader = `
    uniform vec4 clippingPlanes[PLANES];
    varying vec3 seen;
    void main() { gl_FragColor = vec4(0.5 + 0.3 * (dot(seen, clippingPlanes[0].xyz) + clippingPlanes[0].w), 0.5, 0, 1); }`;
  knot(set.world, customMaterial({ clipping: true, defines: { PLANES: 1 }, fragmentShader }));
});
