// Makes a shader of three's see the camera of the view that it is drawing.
//
// three fills its uniforms for the reference camera. Each one that depends on the camera is hidden behind a global
// variable, which a new `main` sets from `gl_ViewportIndex`. The shader's own code then runs as it would for that view.

export const BLOCK_NAME = 'WvaViews';
/**
 * Where a view's fields start, in vectors. `eye` is in world space, with isOrthographic as its w.
 * `referenceEye` is in view space, with logDepthBufFC as its w.
 */
export const VIEW_LAYOUT = { viewMatrix: 0, projectionMatrix: 4, eye: 8, referenceEye: 9 };
export const VIEW_VECTORS = 10;

/** What sets a program apart from another one with the same source. */
export interface Traits {
  /** Whether three fills the uniforms of that kind. Otherwise their names are the application's. */
  hasLights: boolean;
  hasPlanes: boolean;
  /** A cube background moves with each eye. */
  followsEye: boolean;
}

/** Gives the statements that set `local`, from the reference camera's `uniform`. */
type Conversion = (local: string, uniform: string) => string;

const vector = (index: number): string => `wvaViews[wvaFirst + ${index}]`;
const matrix = (index: number): string => `mat4(${[0, 1, 2, 3].map((column) => vector(index + column)).join(', ')})`;
const EYE = vector(VIEW_LAYOUT.eye);
const REFERENCE_EYE = vector(VIEW_LAYOUT.referenceEye);

const CAMERA: Record<string, Conversion> = {
  modelViewMatrix: (local, uniform) =>
    `${local} = mat4(mat4x3(wvaTurn[0], wvaTurn[1], wvaTurn[2], wvaMove)) * ${uniform};`,
  normalMatrix: (local, uniform) => `${local} = wvaTurn * ${uniform};`,
  viewMatrix: (local) => `${local} = wvaViewMatrix;`,
  projectionMatrix: (local) => `${local} = ${matrix(VIEW_LAYOUT.projectionMatrix)};`,
  cameraPosition: (local) => `${local} = ${EYE}.xyz;`,
  isOrthographic: (local) => `${local} = ${EYE}.w > 0.0;`,
  logDepthBufFC: (local) => `${local} = ${REFERENCE_EYE}.w;`,
};

function light(points: string[], directions: string[]): Conversion {
  return (local, uniform) =>
    [
      `${local} = ${uniform};`,
      ...points.map((field) => `${local}.${field} = wvaTurn * ${uniform}.${field} + wvaMove;`),
      ...directions.map((field) => `${local}.${field} = wvaTurn * ${uniform}.${field};`),
    ].join(' ');
}

const LIGHTS: Record<string, Conversion> = {
  sunLights: light([], ['direction']),
  directionalLights: light([], ['direction']),
  hemisphereLights: light([], ['direction']),
  pointLights: light(['position'], []),
  spotLights: light(['position'], ['direction']),
  rectAreaLights: light(['position'], ['halfWidth', 'halfHeight']),
};

const PLANES: Record<string, Conversion> = {
  clippingPlanes: (local, uniform) =>
    `${local}.xyz = wvaTurn * ${uniform}.xyz; ${local}.w = ${uniform}.w - dot(${local}.xyz, wvaMove);`,
};

const COMMENT = /\/\/(?:\\\r?\n|.)*|\/\*[^]*?\*\//g;
const UNIFORMS = /\buniform\s+((?:(?:low|medium|high)p\s+)?\w+)\s+([^;{#]+);/g;
const DECLARATOR = /^\s*(\w+)\s*(?:\[([^]*)\])?\s*$/;

/** Written out where the size is a number, as with three's own arrays, so that the variable can stay in registers. */
function convert(conversion: Conversion, local: string, uniform: string, size: string | undefined): string {
  if (size === undefined) return conversion(local, uniform);
  const element = (index: number | string): string => conversion(`${local}[${index}]`, `${uniform}[${index}]`);
  if (/^\s*\d+\s*$/.test(size)) return Array.from({ length: Number(size) }, (_, index) => element(index)).join('\n');
  return `for (int wvaAt = 0; wvaAt < ${uniform}.length(); wvaAt++) { ${element('wvaAt')} }`;
}

/** `source` is a whole shader of either stage. `capacity` is the number of views in the uniform block. */
export function convertShader(source: string, traits: Traits, capacity: number): string {
  const conversions = new Map(
    Object.entries({ ...CAMERA, ...(traits.hasLights && LIGHTS), ...(traits.hasPlanes && PLANES) }),
  );
  const setters: string[] = [];
  const hide = (type: string, declarator: string): string => {
    const [, name = '', size] = DECLARATOR.exec(declarator) ?? [];
    const conversion = conversions.get(name);
    if (!conversion) return '';
    // The declaration may be in an `#if`, so a macro beside it tells whether it counts.
    const [local, mark] = [`wvaOwn_${name}`, `WVA_DECLARED_${setters.length}`];
    setters.push(`#ifdef ${mark}\n#undef ${name}\n${convert(conversion, local, name, size)}\n#endif`);
    return `\n${type} ${local}${size === undefined ? '' : `[${size}]`};\n#define ${name} ${local}\n#define ${mark}\n`;
  };
  const body = source
    .replace(COMMENT, ' ')
    .replace(
      UNIFORMS,
      (whole, type: string, list: string) =>
        whole +
        list
          .split(',')
          .map((each) => hide(type, each))
          .join(''),
    )
    .replace(/\bvoid\s+main\b/g, 'void wvaMain')
    .replace('\n', '\n#extension GL_OES_viewport_array : require\n');
  return `${body}
layout(std140) uniform ${BLOCK_NAME} { highp vec4 wvaViews[${capacity * VIEW_VECTORS}]; };
void main() {
highp int wvaFirst = gl_ViewportIndex * ${VIEW_VECTORS};
highp mat4 wvaViewMatrix = ${matrix(VIEW_LAYOUT.viewMatrix)};
highp mat3 wvaTurn = mat3(wvaViewMatrix);
highp vec3 wvaMove = ${traits.followsEye ? 'vec3(0.0)' : `${REFERENCE_EYE}.xyz`};
${setters.join('\n')}
wvaMain();
}
`;
}
