// Costs that an application pays once.
import { install } from 'webgl-viewport-array';
import { checkingLoss, createContext, loseContext } from './context.js';

/** In milliseconds. */
export interface Startup {
  install: number;
  firstRewrite: number;
  laterRewrites: number[];
}

const SHADER_LENGTH = 50_000;
const REWRITES = 40;

function longShader(): string {
  let source = '#version 300 es\n#extension GL_OES_viewport_array : require\nuniform sampler2D heights;\n';
  for (let part = 0; source.length < SHADER_LENGTH; part++) {
    source += `
// Bends a point along the terrain's slope.
#if defined(USE_BEND) && LEVELS > ${part}
vec4 bend${part}(const in vec4 position, const in vec3 normal, float strength) {
  float height = texture(heights, position.xz * 0.125 + vec2(0.5, ${part}.0)).r;
  vec3 offset = normalize(cross(normal, vec3(0.0, 1.0, 0.0))) * height * strength;
  for (int i = 0; i < 4; i++) offset += sin(offset.yzx * float(i + 1)) / 8.0;
  return vec4(position.xyz + offset, 1.0);
}
#endif
`;
  }
  // Unlike `+`, this gives a flat string, as the browser does.
  return [source, 'void main() { gl_ViewportIndex = gl_InstanceID; gl_Position = vec4(0.0); }'].join('');
}

function time(act: () => unknown): number {
  const start = performance.now();
  act();
  return performance.now() - start;
}

/** Only the first call in a process finds the package cold. */
export function measureStartup(): Startup {
  const [gl, stubbed] = [createContext(), createContext()];
  // The browser may still be making the contexts, and any first query waits for that.
  for (const context of [gl, stubbed]) context.getError();
  const installTime = checkingLoss(gl, () => time(() => install(gl)));

  // The package calls what it finds on the context, so this leaves the browser's own work out.
  const source = longShader();
  stubbed.getShaderSource = () => source;
  stubbed.shaderSource = stubbed.compileShader = () => undefined;
  const [firstRewrite, ...laterRewrites] = checkingLoss(stubbed, () => {
    install(stubbed);
    const shader = stubbed.createShader(stubbed.VERTEX_SHADER)!;
    return Array.from({ length: REWRITES }, () => time(() => stubbed.compileShader(shader)));
  });
  for (const context of [gl, stubbed]) loseContext(context);
  return { install: installTime, firstRewrite: firstRewrite!, laterRewrites };
}
