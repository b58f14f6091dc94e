// WEBGL_multi_draw, the application's own clip distances, and OVR_multiview2.
import { assert } from 'chai';
import { HEIGHT, WIDTH, installed, spied, test, withExtension } from '../page/harness.js';
import { assertPicture, assertRoutes } from '../page/pixels.js';
import { PLAIN, useProgram } from '../page/programs.js';
import { testLikeLoop } from '../page/routes.js';
import { bindFramebuffer, slab, times, upload } from '../page/scenes.js';

const RED = [1, 0, 0, 1];
const HALVES = [...slab([-2, -2, 0, 2], [0, 0], RED), ...slab([0, -2, 2, 2], [0, 0], RED)];

withExtension('WEBGL_multi_draw', (name) => {
  const BY_DRAW = {
    header: '#extension GL_ANGLE_multi_draw : require',
    vertex: 'tint = vec4(gl_DrawID, 1 - gl_DrawID, gl_InstanceID, 1);',
  };
  /** Each takes the first and the second half of the vertices as two draws. */
  const CALLS = {
    multiDrawArraysWEBGL: (_, half) => [[0, half], 0, [half, half], 0, 2],
    multiDrawArraysInstancedWEBGL: (_, half) => [[0, half], 0, [half, half], 0, [1, 2], 0, 2],
    multiDrawElementsWEBGL: (gl, half) => [[half, half], 0, gl.UNSIGNED_BYTE, [0, half], 0, 2],
    multiDrawElementsInstancedWEBGL: (gl, half) => [[half, half], 0, gl.UNSIGNED_BYTE, [0, half], 0, [2, 1], 0, 2],
  };
  const through = (extension, call) => (gl, shapes) => {
    const count = upload(gl, shapes);
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
    gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, new Uint8Array(times(count, (index) => index)), gl.STATIC_DRAW);
    extension[call](gl.TRIANGLES, ...CALLS[call](gl, count / 2));
  };

  for (const call of Object.keys(CALLS)) {
    testLikeLoop(`${call} keeps gl_DrawID`, ({ gl, use, draw }) => {
      const extension = gl.getExtension(name);
      use(BY_DRAW);
      draw(HALVES, through(extension, call));
    });
  }
  testLikeLoop(
    'a multi-draw object from before install reaches every viewport',
    ({ use, draw, earlier }) => {
      use(BY_DRAW);
      draw(HALVES, through(earlier, 'multiDrawArraysWEBGL'));
    },
    { beforeInstall: (gl) => gl.getExtension(name) },
  );
  test('a multi-draw object from before install gives a plain program gl_DepthRange', () => {
    const { gl, earlier } = installed({ beforeInstall: (gl) => gl.getExtension(name) });
    useProgram(gl, { ...PLAIN, fragment: 'result = vec4(gl_DepthRange.near, gl_DepthRange.far, 0, 1);' });
    through(earlier, 'multiDrawArraysWEBGL')(gl, HALVES);
    assertPicture(gl, () => [0, 1, 0, 1]);
  });
});

withExtension('WEBGL_clip_cull_distance', (name) => {
  const CLIPPING = {
    header: '#extension GL_ANGLE_clip_cull_distance : require',
    vertex: 'gl_ClipDistance[0] = position.y; gl_ClipDistance[1] = -position.x;',
  };
  const clipAmongOthers = ({ gl, use, draw }, { CLIP_DISTANCE0_WEBGL, CLIP_DISTANCE1_WEBGL }) => {
    const [other, own] = [use({ fragment: 'result = tint.grba;' }), use(CLIPPING)];
    gl.useProgram(other);
    draw(HALVES);
    gl.enable(CLIP_DISTANCE0_WEBGL);
    gl.useProgram(own);
    draw(HALVES);
    assert.deepEqual(
      [CLIP_DISTANCE0_WEBGL, CLIP_DISTANCE1_WEBGL].map((cap) => gl.isEnabled(cap)),
      [true, false],
    );
  };
  testLikeLoop("the application's own clip distances cut, and only where enabled", (player) =>
    clipAmongOthers(player, player.gl.getExtension(name)),
  );
  testLikeLoop(
    'clip distances from before install work by their bare enums',
    (player) => clipAmongOthers(player, { CLIP_DISTANCE0_WEBGL: 0x3000, CLIP_DISTANCE1_WEBGL: 0x3001 }),
    { beforeInstall: (gl) => gl.getExtension(name) },
  );
  testLikeLoop("the application's own cull distances drop whole primitives", ({ gl, use, draw }) => {
    gl.getExtension(name);
    use({ ...CLIPPING, vertex: 'gl_CullDistance[0] = position.x - 0.5;' });
    draw(HALVES);
  });
});

withExtension('OVR_multiview2', (name) => {
  for (const layer of [0, 1]) {
    testLikeLoop(`a multiview program draws layer ${layer}`, ({ gl, use, draw }) => {
      const [multiview, layers] = [gl.getExtension(name), gl.createTexture()];
      gl.bindTexture(gl.TEXTURE_2D_ARRAY, layers);
      gl.texStorage3D(gl.TEXTURE_2D_ARRAY, 1, gl.RGBA8, WIDTH, HEIGHT, 2);
      gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, gl.createFramebuffer());
      multiview.framebufferTextureMultiviewOVR(gl.DRAW_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, layers, 0, 0, 2);
      use({
        header: '#extension GL_OVR_multiview2 : require',
        globals: 'layout(num_views = 2) in;',
        vertex: 'tint.gb = vec2(gl_ViewID_OVR, gl_InstanceID); gl_Position.x += float(gl_ViewID_OVR) / 2.0;',
      });
      draw(HALVES.slice(0, 2));
      gl.bindFramebuffer(gl.READ_FRAMEBUFFER, gl.createFramebuffer());
      gl.framebufferTextureLayer(gl.READ_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, layers, 0, layer);
    });
  }
});

const LEFT_HALF = HALVES.slice(0, 2);
for (const [name, call, argumentsFor] of [
  [
    'WEBGL_draw_instanced_base_vertex_base_instance',
    'drawArraysInstancedBaseInstanceWEBGL',
    (count) => [0, count, 1, 0],
  ],
  [
    'WEBGL_multi_draw_instanced_base_vertex_base_instance',
    'multiDrawArraysInstancedBaseInstanceWEBGL',
    (count) => [[0], 0, [count], 0, [1], 0, [0], 0, 1],
  ],
]) {
  withExtension(name, () => {
    for (const isEarly of [true, false]) {
      testLikeLoop(
        `${call} from ${isEarly ? 'before' : 'after'} install reaches every viewport`,
        ({ gl, use, draw, earlier }) => {
          const extension = earlier ?? gl.getExtension(name);
          use();
          draw(LEFT_HALF, (_, shapes) => extension[call](gl.TRIANGLES, ...argumentsFor(upload(gl, shapes))));
        },
        { beforeInstall: (gl) => (isEarly ? gl.getExtension(name) : undefined) },
      );
    }
  });
}

withExtension('WEBGL_shader_pixel_local_storage', (name) => {
  testLikeLoop(
    'pixel local storage from before install survives a first link, and is written in every viewport',
    ({ gl, use, draw, earlier: storage }) => {
      const plane = gl.createTexture();
      gl.bindTexture(gl.TEXTURE_2D, plane);
      gl.texStorage2D(gl.TEXTURE_2D, 1, gl.RGBA8, WIDTH, HEIGHT);
      gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
      storage.framebufferTexturePixelLocalStorageWEBGL(0, plane, 0, 0, 0);
      gl.disable(gl.DITHER);
      storage.beginPixelLocalStorageWEBGL([storage.LOAD_OP_ZERO_WEBGL]);
      use({
        header: '#extension GL_ANGLE_shader_pixel_local_storage : enable',
        outputs: 'layout(binding = 0, rgba8) uniform lowp pixelLocalANGLE plane; vec4 result;',
        fragment: 'pixelLocalStoreANGLE(plane, result);',
      });
      draw(LEFT_HALF);
      storage.endPixelLocalStorageWEBGL([storage.STORE_OP_STORE_WEBGL]);
      gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
      gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, plane, 0);
    },
    { beforeInstall: (gl) => gl.getExtension(name) },
  );
});

withExtension('WEBGL_polygon_mode', (name) => {
  testLikeLoop('triangles that are drawn as lines reach every viewport', ({ gl, use, draw }) => {
    const modes = gl.getExtension(name);
    use();
    modes.polygonModeWEBGL(gl.FRONT_AND_BACK, modes.LINE_WEBGL);
    draw(slab([-0.6875, -0.6875, 0.6875, 0.6875], [0, 0], RED));
  });
});

test('the extension for polygon modes is never turned on', () => {
  const context = spied({ spiesOnProbe: true });
  useProgram(context.gl);
  assertRoutes(context);
  const asked = context.realCalls.filter(([name]) => name === 'getExtension').flat();
  assert.include(asked, 'EXT_clip_control');
  assert.notInclude(asked, 'WEBGL_polygon_mode');
});

test('turning an extension on keeps a read framebuffer that differs from the draw framebuffer', () => {
  const { gl, ext } = installed();
  gl.clearBufferfv(gl.COLOR, 0, [0, 1, 1, 1]);
  bindFramebuffer(gl, 4, 4);
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, null);
  ext.viewportFrustumArrayv(0, 0, []);
  assertPicture(gl, () => [0, 1, 1, 1]);
});
