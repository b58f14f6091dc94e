// Text that only looks like a use or a declaration of the camera's uniforms, and text that hides one.
import * as THREE from 'three';
import { knot } from './props.js';
import { testScene } from './stage.js';

const VERTEX = `varying vec3 facing;
  void main() { facing = normal; gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1); }`;
const turn = (angle) => new THREE.Matrix4().makeRotationY(angle);

/** `matrix` is GLSL that may use `globals` and `locals`. */
const showing = (matrix, { globals = '', locals = '', ...more } = {}) =>
  new THREE.ShaderMaterial({
    vertexShader: VERTEX,
    fragmentShader: `varying vec3 facing;
      ${globals}
      void main() { ${locals} gl_FragColor = vec4(0.5 + 0.4 * mat3(${matrix}) * facing, 1); }`,
    ...more,
  });
const projector = () => ({ projector: { value: { viewMatrix: turn(1), gain: 1 } } });

const BROADCAST = {
  ...Object.fromEntries(
    ['police uniform', 'uniform mat4 projectionMatrix;', 'void main', 'struct {', 'viewMatrix', 'a // b'].map(
      (name) => [`the name '${name}'`, () => showing('viewMatrix', { name })],
    ),
  ),
  'a field of a struct': () =>
    showing('viewMatrix * projector . viewMatrix', {
      globals: 'struct Projector { float gain; mat4 viewMatrix; }; uniform Projector projector;',
      uniforms: projector(),
    }),
  'a field of a struct within the declaration': () =>
    showing('projector.viewMatrix * viewMatrix', {
      globals: 'uniform struct P { mat4 viewMatrix; float gain; } projector;',
      uniforms: projector(),
    }),
  'a member of a block': () =>
    showing('viewMatrix * logDepthBufFC', {
      globals: 'uniform Own { mat4 logDepthBufFC; };',
      uniformsGroups: [new THREE.UniformsGroup().setName('Own').add(new THREE.Uniform(turn(2)))],
    }),
  'comments, continuations and other scripts': () =>
    showing('viewMatrix * projection\\\r\nMatrix', {
      globals: `// uniform mat3 normalMatrix; \\
        void main() { struct { ü 視点
        uniform /* ; */ highp // mat3
        mat4 /* void main() { */ projectionMatrix/**/;`,
    }),
  'macros that use them': () =>
    showing('VIEW * OF(projector)', {
      globals: `#define VIEW viewMatrix
        #define OF(viewer) viewer.viewMatrix
        struct Projector { mat4 viewMatrix; float gain; }; uniform Projector projector;`,
      uniforms: projector(),
    }),
  'macros named as words of the added code': () =>
    showing('viewMatrix', { globals: '#define xyz zyx\n#define w x\n#define layout\n#define std140 2' }),
  'locals and parameters that shadow them': () =>
    showing('f(viewMatrix) * cameraPosition', {
      globals: 'mat4 f(mat4 viewMatrix) { return transpose(viewMatrix) * 0.8; }',
      locals:
        'mat4 cameraPosition = viewMatrix * viewMatrix; { mat4 viewMatrix = mat4(0.9); cameraPosition *= viewMatrix; }',
    }),
  'a global of their name, where their declaration is not compiled': () =>
    showing('mat4(normalMatrix) * viewMatrix', {
      globals: '#if 0\nuniform mat3 normalMatrix;\n#else\nconst mat3 normalMatrix = mat3(0.7);\n#endif',
    }),
  'a declaration in each branch': () =>
    showing('normalMatrix', {
      globals: '#ifdef NEVER\nuniform mat4 normalMatrix;\n#else\nuniform highp mat3 unused[2], normalMatrix;\n#endif',
    }),
  'a prototype of main': () => showing('viewMatrix', { globals: 'void main(void);' }),
  'code from onBeforeCompile': () => {
    const [material, uniforms] = [new THREE.MeshLambertMaterial({ name: 'uniform' }), projector()];
    material.onBeforeCompile = (shader) => {
      Object.assign(shader.uniforms, uniforms);
      shader.vertexShader = `struct Projector { mat4 viewMatrix; float gain; }; uniform Projector projector;
        ${shader.vertexShader.replace(
          '#include <begin_vertex>',
          'vec3 transformed = (projector.viewMatrix * vec4(position, 1)).xyz + 0.4 * viewMatrix[0].xyz;',
        )}`;
    };
    return material;
  },
};

/** Only the preprocessor could tell what these declare. */
const HIDDEN = {
  'a whole declaration': '#define DECLARE uniform highp mat3 normalMatrix;\nDECLARE',
  'the keyword': '#define DECLARE(type, name) uniform highp type name;\nDECLARE(mat3, normalMatrix)',
  'the name': '#define NAME normalMatrix\nuniform highp mat3 NAME;',
};

for (const [name, create] of Object.entries(BROADCAST)) {
  testScene(`a shader with ${name}`, { draws: 1 }, ({ world }) => knot(world, create()));
}
for (const [name, globals] of Object.entries(HIDDEN)) {
  testScene(`a macro that holds ${name}`, { draws: 4, fallbacks: ['knot: link-failed'] }, ({ world }) =>
    knot(world, showing('normalMatrix', { globals })),
  );
}
