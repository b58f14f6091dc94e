// What is drawn view by view, in which order, and how to opt in.
import { assert } from 'chai';
import * as THREE from 'three';
import { errorsOf, test } from '../page/harness.js';
import { SIZE, ball, cameraGrid, customMaterial, floor, knot, knotGeometry, place } from './props.js';
import { assertSameFrame, createPair, errors, fallbacksOf, setUp, shoot, testScene } from './stage.js';

const phong = (more) => new THREE.MeshPhongMaterial(more);
const tintByCamera = (renderer, scene, camera, geometry, material) => {
  material.color.setHSL(camera.viewport.x / 400 + camera.viewport.y / 900, 1, 0.5);
};

testScene('transmission', { draws: (stock) => stock - 6, fallbacks: ['glass: transmission'] }, ({ world }) => {
  knot(world).scale.setScalar(0.6);
  floor(world);
  ball(
    world,
    'glass',
    new THREE.MeshPhysicalMaterial({ transmission: 1, thickness: 1, roughness: 0.1 }),
    0.6,
  ).scale.setScalar(1.6);
});

testScene('a BatchedMesh', { draws: (stock) => stock - 3, fallbacks: ['batch: batched-mesh'] }, ({ world }) => {
  const batch = Object.assign(place(world, new THREE.BatchedMesh(2, 1000, 4000, phong())), { name: 'batch' });
  const shape = batch.addGeometry(knotGeometry().scale(0.6, 0.6, 0.6));
  for (const x of [-0.7, 0.7]) batch.setMatrixAt(batch.addInstance(shape), new THREE.Matrix4().setPosition(x, 0, 0));
  floor(world);
});

testScene('a callback that reads the camera', { draws: 5, fallbacks: ['knot: callback'] }, ({ world }) => {
  knot(world).onBeforeRender = tintByCamera;
  floor(world);
});

testScene("a material's callback", { draws: 5, fallbacks: ['knot: callback'] }, ({ world }) => {
  const { material } = knot(world);
  material.onBeforeRender = (renderer, scene, camera) => tintByCamera(renderer, scene, camera, null, material);
  floor(world);
});

testScene(
  'a material that a callback changes',
  { draws: 9, fallbacks: ['knot: callback', 'ball: shared-material'] },
  ({ world }) => {
    const mesh = Object.assign(knot(world), { onBeforeRender: tintByCamera, renderOrder: -1 });
    ball(world, 'ball', mesh.material, 1.2);
    floor(world);
  },
);

const CLEARS = {
  'before its object': (gizmo) => (gizmo.onBeforeRender = (renderer) => renderer.clearDepth()),
  'after its object': (gizmo) => (gizmo.onAfterRender = (renderer) => renderer.clearDepth()),
  'through GL, within a scissor': (gizmo, renderer) => {
    const gl = renderer.getContext();
    renderer.setScissor(30, 50, 170, 150);
    renderer.setScissorTest(true);
    gizmo.onBeforeRender = () => gl.clear(gl.DEPTH_BUFFER_BIT);
  },
};
for (const [name, addClear] of Object.entries(CLEARS)) {
  const expected = { draws: 10, fallbacks: ['custom: custom-shader', 'gizmo: callback'] };
  testScene(`a callback that clears the depths ${name}`, expected, ({ world, renderer }) => {
    knot(world);
    Object.assign(ball(world, 'custom', customMaterial()), { renderOrder: 1 }).scale.setScalar(1.4);
    addClear(Object.assign(ball(world, 'gizmo', phong({ color: 'lime' }), 0, 0.7), { renderOrder: 2 }), renderer);
    ball(world, 'later', phong({ color: 'red' }), 0.5, 0.3).renderOrder = 3;
  });
}

test('callbacks and shader changes on a prototype', () => {
  const tint = (renderer, scene, camera) =>
    camera.viewport && tintByCamera(renderer, scene, camera, null, scene.getObjectByName('knot').material);
  for (const [{ prototype }, name, method, reason] of [
    [THREE.Object3D, 'onBeforeRender', tint, 'callback'],
    [THREE.Material, 'onBeforeRender', tint, 'callback'],
    [THREE.Material, 'onBeforeCompile', wavy().onBeforeCompile, 'custom-shader'],
  ]) {
    const [pair, original] = [createPair(), prototype[name]];
    for (const stage of [pair.stock, pair.adapted]) setUp(stage, ({ world }) => knot(world));
    prototype[name] = method;
    try {
      assertSameFrame(pair);
    } finally {
      prototype[name] = original;
    }
    assert.deepEqual(fallbacksOf(pair.adapted), [`knot: ${reason}`]);
  }
});

testScene(
  'a mirror that renders in its callback',
  { draws: (stock) => stock - 6, fallbacks: ['mirror: callback'] },
  ({ world, origin }) => {
    const target = new THREE.WebGLRenderTarget(64, 64);
    const mirror = Object.assign(floor(world, new THREE.MeshBasicMaterial({ map: target.texture })), {
      name: 'mirror',
      renderOrder: 1,
    });
    mirror.onBeforeRender = (renderer, scene, camera) => {
      const below = new THREE.PerspectiveCamera().copy(camera);
      below.position.y = origin.y - 3;
      below.lookAt(origin);
      mirror.visible = false;
      renderer.setRenderTarget(target);
      renderer.render(scene, below);
      renderer.setRenderTarget(null);
      renderer.state.viewport(camera.viewport);
      mirror.visible = true;
    };
    knot(world);
    ball(world, 'later', phong(), 1.2).renderOrder = 2;
  },
);

testScene(
  'an ArrayCamera within a render',
  { draws: 5, fallbacks: ['array: nested'] },
  ({ world, scene, origin, renderer }) => {
    const [inner, target] = [new THREE.Scene(), new THREE.WebGLRenderTarget(SIZE, SIZE)];
    knot(inner, new THREE.MeshNormalMaterial()).position.add(origin);
    floor(world, new THREE.MeshBasicMaterial({ map: target.texture }));
    scene.onBeforeRender = () => {
      renderer.setRenderTarget(target);
      renderer.render(inner, cameraGrid(4, origin));
      renderer.setRenderTarget(null);
    };
  },
);

testScene('an allowed callback runs once, and may render', { draws: 3 }, (set) => {
  const [inner, target] = [new THREE.Scene(), new THREE.WebGLRenderTarget(64, 64)];
  const material = new THREE.MeshNormalMaterial();
  knot(inner, material).position.z = -3;
  knot(set.world, material);
  const screen = Object.assign(floor(set.world, new THREE.MeshBasicMaterial({ map: target.texture })), {
    renderOrder: 1,
  });
  screen.onBeforeRender = (renderer, scene, camera) => {
    renderer.setRenderTarget(target);
    renderer.render(inner, new THREE.PerspectiveCamera());
    renderer.setRenderTarget(null);
    if (camera.viewport) renderer.state.viewport(camera.viewport);
  };
  set.allow(screen);
});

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
  testScene(name, { draws: 4, fallbacks: ['knot: custom-shader'] }, ({ world }) => knot(world, create()));
  testScene(`${name}, allowed`, { draws: 1 }, ({ world, allow }) => allow(knot(world, create()).material));
}

testScene(
  'a RawShaderMaterial, even if allowed',
  { draws: 4, fallbacks: ['knot: custom-shader'] },
  ({ world, allow }) => {
    const material = new THREE.RawShaderMaterial({
      vertexShader: `uniform mat4 projectionMatrix, modelViewMatrix; attribute vec4 position;
      void main() { gl_Position = projectionMatrix * modelViewMatrix * position; }`,
      fragmentShader: 'void main() { gl_FragColor = vec4(1); }',
    });
    allow(knot(world, material).material);
  },
);

testScene(
  'transparent objects keep their order across routes',
  { draws: 11, fallbacks: ['1: callback', '3: callback'] },
  ({ world }) => {
    ['red', 'lime', 'blue', 'yellow', 'white'].forEach((color, at) => {
      const material = new THREE.MeshBasicMaterial({ color, transparent: true, opacity: 0.6, depthTest: false });
      const mesh = Object.assign(ball(world, String(at), material, 0.2 * at - 0.4), { renderOrder: at });
      if (at % 2) mesh.onAfterRender = () => {};
    });
  },
);

testScene(
  'a shader that has no room for the added code',
  { draws: 6, fallbacks: ['full: link-failed'] },
  ({ world, renderer, allow }) => {
    const gl = renderer.getContext();
    const names = Array.from({ length: gl.getParameter(gl.MAX_VERTEX_UNIFORM_BLOCKS) }, (_, at) => `b${at}`);
    const material = customMaterial({ transparent: true, depthTest: false });
    material.uniformsGroups = names.map((name) =>
      new THREE.UniformsGroup().setName(`Of_${name}`).add(new THREE.Uniform(0.01)),
    );
    material.vertexShader =
      names.map((name) => `uniform Of_${name} { float ${name}; };`).join('\n') +
      material.vertexShader.replace('facing =', `seen.x += ${names.join(' + ')}; facing =`);
    const coat = (color) => new THREE.MeshBasicMaterial({ color, transparent: true, opacity: 0.5, depthTest: false });
    ball(world, 'before', coat('red'), -0.7).renderOrder = 1;
    knot(world, material, 'full').renderOrder = 2;
    ball(world, 'after', coat('blue'), 0.7).renderOrder = 3;
    allow(material);
  },
);

testScene(
  'two coats on one surface',
  { draws: 9, fallbacks: ['coat: custom-shader', 'knot: shared-surface'] },
  ({ world }) => {
    const base = knot(world);
    const material = Object.assign(wavy(), {
      onBeforeCompile() {},
      transparent: true,
      opacity: 0.8,
      depthFunc: THREE.EqualDepth,
    });
    material.color.set('red');
    place(base, Object.assign(new THREE.Mesh(base.geometry, material), { name: 'coat' }));
    place(world, new THREE.Mesh(base.geometry, base.material), 0, -1.5);
  },
);

const COMB = Array.from({ length: 20 }, (_, at) => `${at}: ${at % 2 ? 'custom-shader' : 'interleaved'}`);
testScene('routes that alternate too often', { draws: 20 * 4 + 8, fallbacks: COMB }, ({ world }) => {
  const materials = [phong(), customMaterial()];
  for (let at = 0; at < 28; at++) {
    ball(world, String(at), materials[at < 20 ? at % 2 : 0], Math.sin(at), at / 20 - 0.7, Math.cos(at)).renderOrder =
      at;
  }
});

test('a fallback names its object and material, and lasts until the next ArrayCamera', () => {
  const { adapted } = createPair();
  const { renderer, scene, world, camera } = setUp(adapted, () => {});
  const mesh = knot(world, customMaterial());
  shoot(adapted);
  const expected = [{ object: mesh, material: mesh.material, reason: 'custom-shader' }];
  renderer.render(scene, camera.cameras[0]);
  assert.deepEqual(adapted.adapter.fallbacks, expected);
  adapted.adapter.allow(mesh.material);
  shoot(adapted);
  assert.deepEqual([adapted.adapter.fallbacks, adapted.draws], [[], 1]);
});

test("three reports a mistake in an allowed shader once, in the application's own text", () => {
  const pair = createPair();
  const reports = [pair.stock, pair.adapted].map((stage) => {
    const sources = [];
    stage.renderer.debug.onShaderError = (gl, program, vertex, fragment) => sources.push(gl.getShaderSource(fragment));
    setUp(stage, ({ world, allow }) => {
      allow(knot(world, customMaterial({ fragmentShader: 'void main() { mistake(); }' })).material);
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

testScene("an allowed shader that sizes one of three's arrays with a macro", { draws: 1 }, (set) => {
  set.renderer.clippingPlanes = [new THREE.Plane(new THREE.Vector3(0.6, 0.8, 0), 0.5).translate(set.origin)];
  const fragmentShader = `
    uniform vec4 clippingPlanes[PLANES];
    varying vec3 seen;
    void main() { gl_FragColor = vec4(0.5 + 0.3 * (dot(seen, clippingPlanes[0].xyz) + clippingPlanes[0].w), 0.5, 0, 1); }`;
  set.allow(knot(set.world, customMaterial({ clipping: true, defines: { PLANES: 1 }, fragmentShader })).material);
});
