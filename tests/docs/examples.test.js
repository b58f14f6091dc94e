// Runs every block of JavaScript and GLSL in the README and the docs.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { SETUPS, loadScript, openBrowser } from '../support/browsers.js';
import { PAGES, blocksOf } from './manual.js';
import { RECIPES } from './recipes.js';
import { subtest } from '../support/selection.js';

const quoted = JSON.stringify;
const IMPORT = `import { install } from 'webgl-viewport-array';`;
const SURROUNDINGS = `import { TRIANGLE, camera, createContext, setAttribute, sideBySide, spots, useProgram } from '../docs/surroundings.js';`;
const installed = (...size) => `${IMPORT} const gl = createContext(${size}); const ext = install(gl);`;
const white = (...centres) => centres.map((centre) => `${centre}: 255,255,255,255`);

/**
 * For each page, scripts that use up its blocks in order. Each gets its blocks, and gives a program with a `result`,
 * and what that must be.
 */
const EXAMPLES = {
  'README.md': [(code) => [`${code}\nresult = spots(gl);`, ['75: 255,0,0,255', '225: 0,0,255,255']]],
  'docs/api.md': [
    (code) => [`const gl = createContext(); ${code}\nresult = gl.getParameter(ext.MAX_VIEWPORTS);`, 16],
    (code) => [
      `const gl = createContext(); ${code}\nresult = [...ext.getFloati_v(gl.VIEWPORT, 15)];`,
      [0, 0, 300, 150],
    ],
  ],
  'docs/babylon.md': [
    (code) => [
      `${code}
      result = new Promise((resolve) => scene.onAfterRenderObservable.addOnce(() => {
        const gl = engine.getRenderingCanvas().getContext('webgl2');
        const { draws } = gl.getExtension('OES_viewport_array').getStatistics();
        const isLit = (x) => {
          const pixel = new Uint8Array(4);
          gl.readPixels(x, 75, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
          return pixel[0] > 128;
        };
        resolve([adapter.active, adapter.fallbacks, draws, [75, 150, 225].map(isLit)]);
      }));`,
      [true, [], 1, [true, false, true]],
    ],
  ],
  'docs/broadcast.md': [
    (code) => [
      `${installed()}
      useProgram(gl, '#version 300 es\\nvoid main() { gl_Position = ' + TRIANGLE + '; }');
      const drawScene = () => gl.drawArrays(gl.TRIANGLES, 0, 3);
      ${code}
      result = spots(gl);`,
      white(75, 225),
    ],
    (shader) => [
      `${installed()}
      const program = useProgram(gl, ${quoted(shader)});
      setAttribute(gl, program, 'position', 2, [-1, -1, 0, 1, 1, -1]);
      gl.uniformMatrix4fv(gl.getUniformLocation(program, 'cameras'), false, [-0.5, 0.5].flatMap(camera));
      sideBySide(ext, 2);
      ext.broadcast([0, 1]);
      gl.drawArrays(gl.TRIANGLES, 0, 3);
      result = spots(gl);`,
      white(25, 175),
    ],
    (code) => [
      `${installed()}
      const compileShaders = () => useProgram(gl,
        '#version 300 es\\nuniform mat4 viewProjection; void main() { gl_Position = viewProjection * ' + TRIANGLE + '; }',
        '#version 300 es\\nuniform lowp vec3 eye; out lowp vec4 c; void main() { c = vec4(eye, 1); }');
      const [left, right] = [0, 1].map((at) => ({ viewProjection: camera(at - 0.5), eye: [1 - at, 0, at] }));
      const drawScene = () => gl.drawArrays(gl.TRIANGLES, 0, 3);
      sideBySide(ext, 2);
      ${code}
      result = spots(gl);`,
      ['25: 255,0,0,255', '175: 0,0,255,255'],
    ],
    (code) => [
      `${installed()}
      const program = useProgram(gl, '#version 300 es\\nuniform mat4 m; void main() { gl_Position = m * ' + TRIANGLE + '; }');
      const [viewProjectionLocation, left, right] = [gl.getUniformLocation(program, 'm'), camera(-0.5), camera(0.5)];
      const drawScene = () => gl.drawArrays(gl.TRIANGLES, 0, 3);
      sideBySide(ext, 2);
      ${code}
      result = spots(gl);`,
      white(25, 175),
    ],
    (code) => [
      `${installed()}
      useProgram(gl, '#version 300 es\\nvoid main() { gl_Position = ' + TRIANGLE + '; }');
      const [viewProjections, draw] = [[0, 5].flatMap(camera), () => gl.drawArrays(gl.TRIANGLES, 0, 3)];
      const objects = [{ box: [-0.1, -0.1, 0, 0.1, 0.1, 0], draw }];
      sideBySide(ext, 2);
      ${code}
      result = spots(gl);`,
      white(50),
    ],
  ],
  'docs/desktop-glsl.md': [
    (shader, code) => [
      `${installed().replace("array';", "array/geometry';")}
      const program = useProgram(gl, '#version 400\\nvoid main() { gl_Position = ' + TRIANGLE + '; }', ${quoted(shader)});
      ${code}
      gl.drawArrays(gl.TRIANGLES, 0, 3);
      result = spots(gl);`,
      ['150: 0,255,0,255'],
    ],
  ],
  'docs/glsl.md': [
    (shader, code) => [
      `${installed()}
      const program = useProgram(gl, ${quoted(shader)});
      setAttribute(gl, program, 'position', 2, [-1, -1, 0, 1, 1, -1]);
      const vertexCount = 3;
      result = [[0, 0], [0.95, -0.95]].map((shifts) => {
        gl.uniformMatrix4fv(gl.getUniformLocation(program, 'cameras'), false, shifts.flatMap(camera));
        ${code}
        return spots(gl);
      });`,
      [white(75, 225), white(145, 155)],
    ],
    (statement) => [
      `${installed(500, 150)}
      sideBySide(ext, 16);
      const program = useProgram(gl, \`#version 300 es\\n#extension GL_NV_viewport_array2 : require
        uniform bool isOverlay; void main() { ${statement} gl_Position = \${TRIANGLE}; }\`);
      result = [1, 0].map((isOverlay) => {
        gl.uniform1i(gl.getUniformLocation(program, 'isOverlay'), isOverlay);
        gl.drawArrays(gl.TRIANGLES, 0, 3);
        return spots(gl);
      });`,
      [white(50), white(50, 150, 250, 350)],
    ],
    (directives) => [
      `${installed(800, 150)}
      sideBySide(ext, 8);
      for (const [index, directive] of ${quoted(directives)}.split('\\n').entries()) {
        useProgram(gl, \`#version 300 es\\n\${directive}
          void main() { gl_ViewportIndex = \${index}; gl_Position = \${TRIANGLE}; }\`);
        gl.drawArrays(gl.TRIANGLES, 0, 3);
      }
      result = spots(gl);`,
      white(50, 150, 250, 350, 450, 550, 650, 750),
    ],
  ],
  'docs/layers.md': [
    (attach, broadcast, shader) => [
      `const gl = createContext();
      ${attach}
      const reader = gl.createFramebuffer();
      const centres = () => [0, 1, 2, 3].map((layer) => {
        const pixel = new Uint8Array(4);
        gl.bindFramebuffer(gl.READ_FRAMEBUFFER, reader);
        gl.framebufferTextureLayer(gl.READ_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, texture, 0, layer);
        gl.readPixels(128, 128, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
        return pixel[0];
      });
      useProgram(gl, '#version 300 es\\nvoid main() { gl_Position = ' + TRIANGLE + '; }');
      const drawScene = () => gl.drawArrays(gl.TRIANGLES, 0, 3);
      ${broadcast}
      result = [centres()];
      gl.clear(gl.COLOR_BUFFER_BIT);
      setAttribute(gl, useProgram(gl, ${quoted(shader)}), 'position', 2, [-1, -1, 0, 1, 1, -1]);
      gl.drawArraysInstanced(gl.TRIANGLES, 0, 3, 3);
      result.push(centres());`,
      [
        [255, 255, 255, 255],
        [255, 255, 255, 0],
      ],
    ],
  ],
  'docs/porting.md': [
    (shader, code) => [
      `const geometrySource = ${quoted(shader)};\n${code}\nresult = spots(gl);`,
      [37, 111, 185, 259].map((centre) => `${centre}: 0,255,0,255`),
    ],
    (shader, code) => [
      `${installed(400, 150)}
      const fragment = '#version 300 es\\nin lowp vec3 colour; out lowp vec4 c; void main() { c = vec4(colour, 1); }';
      const program = useProgram(gl, ${quoted(shader)}, fragment);
      setAttribute(gl, program, 'worldPosition', 2, [-1, -1, 0, 1, 1, -1]);
      setAttribute(gl, program, 'vertexColour', 3, [0, 1, 0, 0, 1, 0, 0, 1, 0]);
      gl.uniformMatrix4fv(gl.getUniformLocation(program, 'cameras'), false, [-0.6, -0.2, 0.2, 0.6].flatMap(camera));
      sideBySide(ext, 4);
      const vertexCount = 3;
      ${code}
      result = spots(gl);`,
      [20, 140, 260, 380].map((centre) => `${centre}: 0,255,0,255`),
    ],
  ],
  'docs/three.md': [
    (example, eachView, optIn) => [
      `${example}
      const counts = () => [renderer.info.render.calls, adapter.fallbacks.length];
      const spheres = spots(renderer.getContext()).map((spot) => spot.match(/\\d+/g).map(Number));
      // A normal that faces the eye is (0, 0, 1), which shows as (128, 128, 255).
      const facesEye = ([, ...colour]) => [128, 128, 255].every((value, at) => Math.abs(colour[at] - value) < 8);
      result = [adapter.active, spheres.map(([centre]) => centre), spheres.map(facesEye), counts()];

      ${eachView}
      const pixel = new Uint8Array(4);
      const cornerAt = (x) => (renderer.getContext().readPixels(x, 0, 1, 1, 0x1908, 0x1401, pixel), pixel.join());
      result.push([0, 299].map(cornerAt), counts());

      const material = new THREE.ShaderMaterial();
      const mesh = Object.assign(new THREE.Mesh(new THREE.BoxGeometry(), material), { onBeforeRender() {} });
      const render = () => renderer.render(new THREE.Scene().add(mesh), new THREE.ArrayCamera(cameras));
      render();
      result.push(counts());
      ${optIn}
      render();
      result.push(counts());`,
      [true, [75, 225], [true, true], [1, 0], ['0,0,128,255', '64,32,0,255'], [1, 0], [2, 1], [1, 0]],
    ],
  ],
};

test('the examples', async (t) => {
  const browser = await openBrowser(t, SETUPS['swiftshader']);
  for (const page of PAGES) {
    if (RECIPES.some((name) => page === `docs/${name}.md`)) continue;
    const blocks = blocksOf(page);
    for (const [index, example] of (EXAMPLES[page] ?? []).entries()) {
      const [program, expected] = example(...blocks.splice(0, example.length));
      await subtest(t, `${page}, example ${index + 1}`, async () => {
        const tab = await browser.newPage();
        await tab.setContent('<canvas></canvas>');
        await loadScript(tab, `${SURROUNDINGS} let result;\n${program}\nglobalThis.result = result;`);
        assert.deepEqual(await tab.evaluate(() => globalThis.result), expected);
      });
    }
    assert.deepEqual(blocks, [], `no test runs these blocks of ${page}`);
  }
});
