// `compile` and `compileAsync` prepare the programs that a broadcast uses.
import { assert } from 'chai';
import * as THREE from 'three';
import { test, withExtension } from '../page/harness.js';
import { ball, customMaterial, floor, knot, rawMaterial } from './props.js';
import { assertSameFrame, createPair, errors, fallbacksOf, ordinary, runProbes, setUp, shoot } from './stage.js';

function furnishedPair() {
  const pair = createPair({ options: { strategy: 'auto' } });
  runProbes(pair.adapted);
  for (const stage of [pair.stock, pair.adapted]) {
    setUp(stage, ({ world }) => {
      knot(world);
      floor(world);
      ball(world, 'glass', new THREE.MeshPhongMaterial({ transparent: true, opacity: 0.5, side: THREE.DoubleSide }), 1);
      ball(world, 'raw', rawMaterial(), -1);
      ball(world, 'custom', customMaterial(), 0, 1);
    });
  }
  return pair;
}

for (const method of ['compile', 'compileAsync']) {
  test(`after ${method}, the first frame links nothing, and no program is spare`, async () => {
    const [pair, unprepared] = [furnishedPair(), furnishedPair().adapted];
    const { renderer, scene, camera } = pair.adapted.set;
    const answer = await renderer[method](scene, camera);
    assert.isTrue(method === 'compile' ? answer.size === 5 : answer === scene);
    assertSameFrame(pair);
    assert.equal(pair.adapted.links, 0);
    assert.deepEqual(fallbacksOf(pair.adapted), ['raw: custom-shader']);
    shoot(unprepared);
    assert.isAbove(unprepared.links, 0);
    assert.equal(renderer.info.programs.length, unprepared.renderer.info.programs.length);
    assert.deepEqual(errors, []);
  });
}

test('compile converts the programs that an ordinary camera has used, and they still serve it', () => {
  const pair = furnishedPair();
  const { renderer, scene, camera } = pair.adapted.set;
  renderer.compile(scene, camera.cameras[1]);
  assertSameFrame(pair, ordinary);
  assert.equal(pair.adapted.links, 0);
  renderer.compile(scene, camera);
  assertSameFrame(pair);
  assert.equal(pair.adapted.links, 0);
  assertSameFrame(pair, ordinary);
});

test('a prepared program that cannot be broadcast falls back', () => {
  const pair = createPair();
  const fragmentShader = `#define NAME normalMatrix
    uniform highp mat3 NAME; void main() { gl_FragColor = vec4(abs(NAME[0]), 1); }`;
  for (const stage of [pair.stock, pair.adapted]) {
    const set = setUp(stage, ({ world }) => knot(world, customMaterial({ fragmentShader })));
    stage.renderer.compile(set.scene, set.camera);
  }
  assertSameFrame(pair);
  assert.deepEqual([...errors, ...fallbacksOf(pair.adapted)], ['knot: link-failed']);
});

withExtension('KHR_parallel_shader_compile', () => {
  test('compile does not wait for the compiler', () => {
    const { adapted } = furnishedPair();
    const { set, renderer, programQueries } = adapted;
    programQueries.length = 0;
    renderer.compile(set.scene, set.camera);
    assert.isNotEmpty(renderer.info.programs);
    assert.deepEqual(programQueries, []);
    shoot(adapted);
    assert.includeMembers(programQueries, ['getProgramParameter', 'getActiveUniform'], 'the first frame does wait');
  });
});
