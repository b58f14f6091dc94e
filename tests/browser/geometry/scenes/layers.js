// Layered framebuffers. Each scene ends by showing the layers of its colour textures side by side.
import { attribute, times, use } from '../objects.js';
import { scene } from '../scene.js';

/** Odd, so that a tile's neighbour would start at an odd pixel. */
const SIDE = 41;
const LAYERS = '#version 410 core\n#extension GL_ARB_shader_viewport_layer_array : require';
const READS_LAYER = '#version 430 core';

function allocate(gl, target, format, { count = 6, levels = 1, side = SIDE } = {}) {
  const texture = gl.createTexture();
  gl.bindTexture(target, texture);
  if (target === gl.TEXTURE_CUBE_MAP || target === gl.TEXTURE_2D) gl.texStorage2D(target, levels, format, side, side);
  else gl.texStorage3D(target, levels, format, side, side, count);
  for (const name of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER]) gl.texParameteri(target, name, gl.NEAREST);
  return { texture, target, count };
}

/** Binds a new framebuffer with the `images` by their attachment points, and clears it unless it `isInteger`. */
function bindLayered(gl, ext, images, { level = 0, isInteger = false } = {}) {
  const framebuffer = gl.createFramebuffer();
  gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
  for (const [point, { texture }] of Object.entries(images))
    ext.framebufferTexture(gl.FRAMEBUFFER, gl[point], texture, level);
  gl.viewport(0, 0, SIDE, SIDE);
  if (!isInteger) gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT | gl.STENCIL_BUFFER_BIT);
  return framebuffer;
}

function bindColours(gl, ext, target = gl.TEXTURE_2D_ARRAY, options = {}) {
  const colours = allocate(gl, target, gl.RGBA8, options);
  return { ...colours, framebuffer: bindLayered(gl, ext, { COLOR_ATTACHMENT0: colours }) };
}

function bindLayer(gl, binding, { texture, target }, layer, level = 0) {
  gl.bindFramebuffer(binding, gl.createFramebuffer());
  if (target !== gl.TEXTURE_CUBE_MAP) gl.framebufferTextureLayer(binding, gl.COLOR_ATTACHMENT0, texture, level, layer);
  else gl.framebufferTexture2D(binding, gl.COLOR_ATTACHMENT0, gl.TEXTURE_CUBE_MAP_POSITIVE_X + layer, texture, level);
}

const cornerOf = (place) => [(place % 4) * 48, (place >> 2) * 48];

function show(gl, image, { first = 0, level = 0, side = SIDE } = {}) {
  gl.disable(gl.SCISSOR_TEST);
  gl.bindFramebuffer(gl.FRAMEBUFFER, null);
  for (let layer = 0; layer < image.count; layer++) {
    const [x, y] = cornerOf(first + layer);
    bindLayer(gl, gl.READ_FRAMEBUFFER, image, layer, level);
    gl.blitFramebuffer(0, 0, side, side, x, y, x + side, y + side, gl.COLOR_BUFFER_BIT, gl.NEAREST);
  }
  gl.bindFramebuffer(gl.FRAMEBUFFER, null);
}

/** Shows the array that is bound through a shader. `colour` makes a colour of `texel`. */
function showBySampling(gl, prefix, colour) {
  gl.bindFramebuffer(gl.FRAMEBUFFER, null);
  for (const capability of [gl.SCISSOR_TEST, gl.DEPTH_TEST, gl.STENCIL_TEST]) gl.disable(capability);
  gl.viewport(0, 0, 192, 96);
  use(gl, {
    vertex: 'void main() { gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, 1); }',
    fragment: `uniform ${prefix}sampler2DArray layers; out vec4 result;
      void main() {
        ivec2 at = ivec2(gl_FragCoord.xy), cell = at / 48;
        ${prefix}vec4 texel = texelFetch(layers, ivec3(min(at % 48, ${SIDE - 1}), min(cell.x + 4 * cell.y, 5)), 0);
        result = ${colour};
      }`,
  });
  gl.drawArrays(gl.TRIANGLES, 0, 3);
}

/** Each instance is a box in its own layer, with edges between pixels. It leaves the layer at the right and the top. */
const BOX = `
  vec2 low = vec2(3 + 4 * id, 20 - 3 * id) + shift, corner = vec2(gl_VertexID & 1, gl_VertexID >> 1);
  gl_Position = vec4((low + 30 * corner) / ${SIDE} * 2 - 1, depth - 0.1 * id, 1);
  tint = vec4(0.2 + 0.15 * id, 0.5 + 0.03 * shift.x, 1 - 0.15 * id, 1);`;
const boxShader = (routing, head = LAYERS) => `${head}
  uniform vec2 shift; uniform float depth; out vec4 tint;
  void main() { int id = gl_InstanceID; ${BOX} ${routing} }`;
const TINTED = 'in vec4 tint; out vec4 result; void main() { result = tint; }';

function useBoxes(gl, { routing = 'gl_Layer = id;', fragment = TINTED } = {}) {
  const { at } = use(gl, { vertex: boxShader(routing), fragment });
  return (shift = [0, 0], depth = 0, count = 6) => {
    gl.uniform2fv(at('shift'), shift);
    gl.uniform1f(at('depth'), depth);
    gl.drawArraysInstanced(gl.TRIANGLE_STRIP, 0, 4, count);
  };
}

for (const target of ['TEXTURE_CUBE_MAP', 'TEXTURE_2D_ARRAY', 'TEXTURE_3D']) {
  scene(`layers of level 1 of a ${target}, under a viewport that is larger`, (gl, ext) => {
    const colours = allocate(gl, gl[target], gl.RGBA8, { levels: 2, side: 2 * SIDE + 1, count: 12 });
    bindLayered(gl, ext, { COLOR_ATTACHMENT0: colours }, { level: 1 });
    gl.viewport(-SIDE, -SIDE, 3 * SIDE, 3 * SIDE);
    useBoxes(gl)();
    show(gl, { ...colours, count: 6 }, { level: 1 });
  });
}

scene("a fragment has its layer's number, coordinates and derivatives", (gl, ext) => {
  const colours = bindColours(gl, ext);
  const fragment = `${READS_LAYER}
    out vec4 result;
    void main() {
      vec2 steps = floor(gl_FragCoord.xy / 3);
      result = vec4(gl_FragCoord.xy / 64, gl_Layer / 6.0, 0.5 + abs(dFdx(steps.x)) / 2);
    }`;
  useBoxes(gl, { fragment })();
  show(gl, colours);
});

scene('origin_upper_left counts from the top of the layer', (gl, ext) => {
  const colours = bindColours(gl, ext);
  const fragment = `layout(origin_upper_left) in vec4 gl_FragCoord; out vec4 result;
    void main() { result = vec4(abs(gl_FragCoord.y - ${SIDE / 2}) / 32, gl_FragCoord.x / 64, 0, 1); }`;
  useBoxes(gl, { fragment })();
  show(gl, colours);
});

scene('layers with viewports, scissors and depth ranges of their own', (gl, ext) => {
  const colours = allocate(gl, gl.TEXTURE_CUBE_MAP, gl.RGBA8);
  const depths = allocate(gl, gl.TEXTURE_2D_ARRAY, gl.DEPTH_COMPONENT16, { count: 9 });
  bindLayered(gl, ext, { COLOR_ATTACHMENT0: colours, DEPTH_ATTACHMENT: depths });
  ext.viewportIndexedf(1, -9, 11, SIDE, SIDE);
  ext.depthRangeIndexed(1, 0.1, 0.6);
  ext.scissorIndexed(1, -5, 15, 25, 90);
  ext.enablei(gl.SCISSOR_TEST, 1);
  gl.enable(gl.DEPTH_TEST);
  const drawBoxes = useBoxes(gl, { routing: 'gl_Layer = 5 - id / 2 * 2; gl_ViewportIndex = id % 2;' });
  drawBoxes();
  drawBoxes([-7, 2], 0.25);
  show(gl, colours);
});

scene('several draw buffers, of which one is off at first', (gl, ext) => {
  const [first, third] = [gl.RGBA8, gl.RGB10_A2].map((format) => allocate(gl, gl.TEXTURE_2D_ARRAY, format));
  bindLayered(gl, ext, { COLOR_ATTACHMENT0: first, COLOR_ATTACHMENT2: third });
  const fragment = `in vec4 tint; layout(location = 0) out vec4 a; layout(location = 2) out vec4 b;
    void main() { a = tint; b = tint.gbra; }`;
  const drawBoxes = useBoxes(gl, { fragment });
  gl.drawBuffers([gl.COLOR_ATTACHMENT0, gl.NONE, gl.COLOR_ATTACHMENT2]);
  gl.clearBufferfv(gl.COLOR, 2, [0.2, 0.4, 0, 1]);
  drawBoxes();
  gl.drawBuffers([gl.NONE, gl.NONE, gl.COLOR_ATTACHMENT2]);
  drawBoxes([-12, -9]);
  const answers = [0, 1, 2].map((index) => gl.getParameter(gl.DRAW_BUFFER0 + index));
  show(gl, first);
  show(gl, third, { first: 8 });
  return answers;
});

for (const [how, points] of [
  ['one point', ['DEPTH_STENCIL_ATTACHMENT']],
  ['two points', ['DEPTH_ATTACHMENT', 'STENCIL_ATTACHMENT']],
]) {
  scene(`depth and stencil at ${how} outlast a change of framebuffer, and a clear of the depth`, (gl, ext) => {
    const [colours, both] = [gl.RGBA8, gl.DEPTH24_STENCIL8].map((format) => allocate(gl, gl.TEXTURE_CUBE_MAP, format));
    const images = { COLOR_ATTACHMENT0: colours, ...Object.fromEntries(points.map((point) => [point, both])) };
    const [framebuffer, drawBoxes] = [bindLayered(gl, ext, images), useBoxes(gl)];
    for (const capability of [gl.DEPTH_TEST, gl.STENCIL_TEST]) gl.enable(capability);
    gl.stencilOp(gl.KEEP, gl.KEEP, gl.INCR);
    drawBoxes();
    // Another framebuffer with the same formats uses the same hidden textures.
    const others = [gl.RGBA8, gl.DEPTH24_STENCIL8].map((format) => allocate(gl, gl.TEXTURE_CUBE_MAP, format));
    bindLayered(gl, ext, { COLOR_ATTACHMENT0: others[0], DEPTH_STENCIL_ATTACHMENT: others[1] });
    gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
    gl.clear(gl.DEPTH_BUFFER_BIT);
    gl.stencilFunc(gl.EQUAL, 0, 255);
    drawBoxes([-8, -8], 0.3);
    show(gl, colours);
  });
}

for (const format of ['DEPTH_COMPONENT16', 'DEPTH_COMPONENT24', 'DEPTH_COMPONENT32F', 'DEPTH32F_STENCIL8']) {
  scene(`layers of ${format} alone can be sampled`, (gl, ext) => {
    bindLayered(gl, ext, { DEPTH_ATTACHMENT: allocate(gl, gl.TEXTURE_2D_ARRAY, gl[format]) });
    gl.enable(gl.DEPTH_TEST);
    useBoxes(gl, { fragment: 'void main() {}' })();
    showBySampling(gl, '', 'vec4(texel.rrr, 1)');
  });
}

for (const [format, prefix, clear] of [
  ['RG16UI', 'u', 'clearBufferuiv'],
  ['RG8I', 'i', 'clearBufferiv'],
  ['RGBA32I', 'i', 'clearBufferiv'],
]) {
  scene(`layers of ${format} are cleared, drawn and sampled`, (gl, ext) => {
    bindLayered(gl, ext, { COLOR_ATTACHMENT0: allocate(gl, gl.TEXTURE_2D_ARRAY, gl[format]) }, { isInteger: true });
    gl[clear](gl.COLOR, 0, [20, 90, 0, 0]);
    const fragment = `in vec4 tint; out ${prefix}vec4 result; void main() { result = ${prefix}vec4(100 * tint + 0.25); }`;
    useBoxes(gl, { fragment })();
    showBySampling(gl, prefix, 'vec4(texel.rg / 100.0, 0, 1)');
  });
}

const PARTIAL_CLEARS = {
  'a colour mask': (gl) => gl.colorMask(true, false, true, true),
  'a scissor': (gl) => (gl.enable(gl.SCISSOR_TEST), gl.scissor(-4, 9, 21, 70)),
  'rasterizer discard': (gl) => gl.enable(gl.RASTERIZER_DISCARD),
  'no draw buffer': (gl) => gl.drawBuffers([gl.NONE]),
};
for (const [what, limit] of Object.entries(PARTIAL_CLEARS)) {
  scene(`a clear under ${what} keeps the rest of each layer`, (gl, ext) => {
    const colours = bindColours(gl, ext);
    useBoxes(gl)();
    bindColours(gl, ext);
    gl.bindFramebuffer(gl.FRAMEBUFFER, colours.framebuffer);
    limit(gl);
    gl.clearColor(0.9, 0.1, 0.3, 1);
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.colorMask(true, true, true, true);
    gl.disable(gl.RASTERIZER_DISCARD);
    show(gl, colours);
  });
}

scene('a clear under a depth mask or a stencil mask keeps those layers', (gl, ext) => {
  const create = () => {
    const [colours, both] = [gl.RGBA8, gl.DEPTH24_STENCIL8].map((format) => allocate(gl, gl.TEXTURE_2D_ARRAY, format));
    return [colours, bindLayered(gl, ext, { COLOR_ATTACHMENT0: colours, DEPTH_STENCIL_ATTACHMENT: both })];
  };
  const drawBoxes = useBoxes(gl);
  for (const capability of [gl.DEPTH_TEST, gl.STENCIL_TEST]) gl.enable(capability);
  gl.stencilOp(gl.KEEP, gl.KEEP, gl.INCR);
  gl.stencilFunc(gl.EQUAL, 0, 255);
  for (const [first, mask] of [
    [0, (isOpen) => gl.depthMask(isOpen)],
    [8, (isOpen) => gl.stencilMask(isOpen ? 255 : 254)],
  ]) {
    const [colours, framebuffer] = create();
    drawBoxes();
    create();
    gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
    mask(false);
    gl.clearBufferfi(gl.DEPTH_STENCIL, 0, 1, 0);
    mask(true);
    drawBoxes([-8, -8], 0.3);
    show(gl, colours, { first });
  }
});

scene('a clear that is refused changes no layer', (gl, ext) => {
  const colours = bindColours(gl, ext);
  useBoxes(gl)();
  bindColours(gl, ext);
  gl.bindFramebuffer(gl.FRAMEBUFFER, colours.framebuffer);
  gl.clear(gl.COLOR_BUFFER_BIT | 1);
  const errors = [gl.getError()];
  gl.clearBufferfv(gl.STENCIL, 0, [1, 1, 1, 1]);
  errors.push(gl.getError());
  show(gl, colours);
  return errors;
});

scene('reads and blits use layer 0, while the framebuffer stays bound', (gl, ext) => {
  const [source, colours, drawBoxes] = [bindColours(gl, ext), bindColours(gl, ext), useBoxes(gl)];
  drawBoxes();
  const pixel = new Uint8Array(4);
  gl.readPixels(5, 25, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
  drawBoxes([-9, -12]);
  gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, source.framebuffer);
  drawBoxes([2, -19]);
  gl.blitFramebuffer(0, 10, 20, 30, 15, 5, 35, 25, gl.COLOR_BUFFER_BIT, gl.NEAREST);
  drawBoxes([24, 3]);
  gl.bindTexture(gl.TEXTURE_2D_ARRAY, source.texture);
  gl.copyTexSubImage3D(gl.TEXTURE_2D_ARRAY, 0, 0, 0, 4, 0, 15, 12, 12);
  show(gl, colours);
  show(gl, source, { first: 8 });
  return [...pixel].map((byte) => Math.round(byte / 8));
});

scene('an upload and mipmaps come between draws, while the framebuffer stays bound', (gl, ext) => {
  const [colours, drawBoxes] = [bindColours(gl, ext, gl.TEXTURE_2D_ARRAY, { levels: 2, side: 32 }), useBoxes(gl)];
  drawBoxes([-1, -10]);
  gl.texSubImage3D(
    gl.TEXTURE_2D_ARRAY,
    0,
    8,
    8,
    2,
    16,
    16,
    2,
    gl.RGBA,
    gl.UNSIGNED_BYTE,
    new Uint8Array(2048).fill(200),
  );
  drawBoxes([4, 2]);
  gl.generateMipmap(gl.TEXTURE_2D_ARRAY);
  drawBoxes([-30, -30]);
  show(gl, colours, { side: 32 });
  show(gl, colours, { first: 8, level: 1, side: 16 });
});

scene('a texture is allocated after it is attached, and again in another size', (gl, ext) => {
  const colours = { texture: gl.createTexture(), target: gl.TEXTURE_CUBE_MAP, count: 6 };
  gl.bindTexture(gl.TEXTURE_CUBE_MAP, colours.texture);
  gl.texParameteri(gl.TEXTURE_CUBE_MAP, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
  bindLayered(gl, ext, { COLOR_ATTACHMENT0: colours }, { isInteger: true });
  const [drawBoxes, statuses] = [useBoxes(gl), [gl.checkFramebufferStatus(gl.FRAMEBUFFER)]];
  const allocateFace = (face, side, border = 0) =>
    gl.texImage2D(
      gl.TEXTURE_CUBE_MAP_POSITIVE_X + face,
      0,
      gl.RGBA,
      side,
      side,
      border,
      gl.RGBA,
      gl.UNSIGNED_BYTE,
      null,
    );
  for (const side of [16, SIDE]) {
    times(6, (face) => allocateFace(face, side));
    gl.clear(gl.COLOR_BUFFER_BIT);
    drawBoxes();
  }
  allocateFace(3, 8, 5);
  statuses.push(gl.getError(), gl.checkFramebufferStatus(gl.FRAMEBUFFER));
  drawBoxes([-15, -15]);
  show(gl, colours);
  return statuses;
});

scene('one framebuffer takes several textures in turn, and then one layer alone', (gl, ext) => {
  const [first, second] = times(2, () => allocate(gl, gl.TEXTURE_2D_ARRAY, gl.RGBA8));
  bindLayered(gl, ext, { COLOR_ATTACHMENT0: first });
  const drawBoxes = useBoxes(gl);
  drawBoxes();
  ext.framebufferTexture(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, second.texture, 0);
  gl.clear(gl.COLOR_BUFFER_BIT);
  drawBoxes([-3, -3]);
  gl.framebufferTextureLayer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, second.texture, 0, -1);
  const error = gl.getError();
  drawBoxes([-24, -22]);
  gl.framebufferTextureLayer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, second.texture, 0, 4);
  drawBoxes([9, 9], 0, 3);
  show(gl, first);
  show(gl, second, { first: 8 });
  return error;
});

scene("a layered framebuffer's status, queries and errors", (gl, ext) => {
  const [array, cube, plain] = [gl.TEXTURE_2D_ARRAY, gl.TEXTURE_CUBE_MAP, gl.TEXTURE_2D].map((target) =>
    allocate(gl, target, gl.RGBA8),
  );
  const [drawBoxes, answers, pixel] = [useBoxes(gl), [], new Uint8Array(4)];
  const framebuffer = bindLayered(gl, ext, { COLOR_ATTACHMENT0: array });
  const attach = (point, texture, level = 0, target = gl.FRAMEBUFFER) => {
    ext.framebufferTexture(target, point, texture, level);
    answers.push(gl.getError(), gl.checkFramebufferStatus(gl.FRAMEBUFFER));
  };
  const askLayered = (point) =>
    answers.push(
      Number(gl.getFramebufferAttachmentParameter(gl.FRAMEBUFFER, point, ext.FRAMEBUFFER_ATTACHMENT_LAYERED)),
    );
  drawBoxes();
  answers.push(gl.getParameter(gl.FRAMEBUFFER_BINDING) === framebuffer);
  askLayered(gl.COLOR_ATTACHMENT0);
  askLayered(gl.COLOR_ATTACHMENT1);
  answers.push(gl.getError());
  for (const other of [cube, plain]) {
    attach(gl.COLOR_ATTACHMENT1, other.texture);
    askLayered(gl.COLOR_ATTACHMENT1);
    for (const refused of [
      () => drawBoxes([-9, -9]),
      () => gl.clear(gl.COLOR_BUFFER_BIT),
      () => gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel),
    ]) {
      refused();
      answers.push(gl.getError());
    }
  }
  gl.deleteTexture(plain.texture);
  drawBoxes([12, -20]);
  attach(gl.COLOR_ATTACHMENT0, plain.texture);
  attach(gl.COLOR_ATTACHMENT0, cube.texture, -1);
  attach(gl.COLOR_ATTACHMENT0, cube.texture, 0, gl.RENDERBUFFER);
  attach(gl.BACK, cube.texture);
  attach(gl.COLOR_ATTACHMENT15, cube.texture);
  attach(gl.COLOR_ATTACHMENT0, null, 99);
  show(gl, array);
  attach(gl.COLOR_ATTACHMENT0, cube.texture);
  return answers;
});

scene("wide points end at their layer's edge", (gl, ext) => {
  const colours = bindColours(gl, ext);
  const vertex = `${LAYERS}
    layout(location = 0) in vec2 pixel; out vec4 tint;
    void main() {
      gl_Position = vec4((pixel + 0.5) / ${SIDE} * 2 - 1, 0, 1);
      gl_PointSize = 9 + 2 * gl_InstanceID;
      gl_Layer = gl_InstanceID;
      tint = vec4(pixel / ${SIDE}, 1, 1);
    }`;
  use(gl, { vertex, fragment: TINTED });
  attribute(gl, 0, 2, [0, 0, 39, 2, 1, 40, 40, 40, 20, 20]);
  gl.drawArraysInstanced(gl.POINTS, 0, 5, 6);
  show(gl, colours);
});

scene("lines end at their layer's edge", (gl, ext) => {
  const colours = bindColours(gl, ext);
  gl.viewport(-SIDE, -SIDE, 3 * SIDE, 3 * SIDE);
  const vertex = `${LAYERS}
    layout(location = 0) in vec2 pixel; out vec4 tint;
    void main() {
      gl_Position = vec4((pixel + 0.5 + gl_InstanceID + ${SIDE}) / ${3 * SIDE} * 2 - 1, 0, 1);
      gl_Layer = gl_InstanceID;
      tint = vec4(1, 0.2 * gl_InstanceID, 0, 1);
    }`;
  use(gl, { vertex, fragment: TINTED });
  attribute(gl, 0, 2, [-30, 7, 70, 7, 30, -30, 30, 70]);
  gl.drawArraysInstanced(gl.LINES, 0, 4, 6);
  show(gl, colours);
});

const toLayers = (layout, body) => `layout(triangles${layout}) in; layout(triangle_strip, max_vertices = 60) out;
  in vec4 tint[]; out vec4 shade;
  void corners(int n) {
    for (int i = 0; i < 3; i++) {
      gl_Position = gl_in[i].gl_Position + vec4(-2.0 * n / ${SIDE}, 0, 0, 0);
      shade = tint[i] * (1 - n / 24.0);
      ${body}
      EmitVertex();
    }
    EndPrimitive();
  }`;
const INVOKED = 'void main() { corners(gl_InvocationID); }';
const looped = (count) => `void main() { for (int n = 0; n < ${count}; n++) corners(n); }`;
const GEOMETRY = {
  'copies to each layer in a loop': toLayers('', 'gl_Layer = n;') + looped(6),
  'copies to each layer by invocation': toLayers(', invocations = 6', 'gl_Layer = n;') + INVOKED,
  'copies to each layer and viewport': toLayers(', invocations = 6', 'gl_Layer = n; gl_ViewportIndex = n;') + INVOKED,
  'copies to each layer of viewport 1': toLayers('', 'gl_Layer = n; gl_ViewportIndex = 1;') + looped(6),
  'copies to the layers backwards': toLayers('', 'gl_Layer = 5 - n;') + looped(6),
  'copies to each viewport of one layer': toLayers('', 'gl_Layer = 4; gl_ViewportIndex = n;') + looped(2),
  'copies to more layers than there are viewports': toLayers('', 'gl_Layer = n;') + looped(20),
  'passes its triangle to one layer': toLayers('', 'gl_Layer = 3;') + looped(1),
};
for (const [what, geometry] of Object.entries(GEOMETRY)) {
  scene(`a geometry shader ${what}`, (gl, ext) => {
    const colours = bindColours(gl, ext, gl.TEXTURE_2D_ARRAY, { count: 20 });
    ext.viewportIndexedf(0, -21, 0, SIDE, SIDE);
    ext.viewportIndexedf(1, 20, -4, SIDE, SIDE);
    const fragment = `${READS_LAYER}
      in vec4 shade; out vec4 result;
      void main() { result = vec4(shade.r, gl_FragCoord.x / 64, gl_Layer / 20.0, 1); }`;
    use(gl, { vertex: boxShader('', ''), geometry, fragment });
    gl.drawArraysInstanced(gl.TRIANGLE_STRIP, 0, 4, 3);
    show(gl, { ...colours, count: 12 });
  });
}

scene('a geometry shader that copies to layers also draws to a framebuffer without them', (gl, ext) => {
  const [colours, geometry] = [bindColours(gl, ext), GEOMETRY['copies to each layer in a loop']];
  use(gl, { vertex: boxShader('', ''), geometry, fragment: TINTED.replaceAll('tint', 'shade') });
  gl.drawArraysInstanced(gl.TRIANGLE_STRIP, 0, 4, 3);
  show(gl, colours);
  gl.viewport(0, 100, 2 * SIDE, 2 * SIDE);
  gl.drawArraysInstanced(gl.TRIANGLE_STRIP, 0, 4, 3);
});
