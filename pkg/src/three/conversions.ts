// The GLSL that turns each of three's uniforms, as set for the reference camera, into a view's own.
import { UniformsLib } from 'three';
import { type AnyMaterial, CUBE_BACKGROUND } from './internals.js';

/** What the conversions need to know beyond a shader's text. */
export interface Traits {
  /**
   * Whether three fills the uniforms for lights and for clipping planes. If not, the application may use their names
   * for its own.
   */
  hasLights: boolean;
  hasPlanes: boolean;
  /** A cube background moves with each eye. */
  followsEye: boolean;
}

export const traitsOf = (material: AnyMaterial): Traits => ({
  hasLights: !material.isShaderMaterial || material.lights === true,
  hasPlanes: !material.isShaderMaterial || material.clipping === true,
  followsEye: material.name === CUBE_BACKGROUND,
});

/** Two `ShaderMaterial`s with the same shaders share a program, even if three fills the lights of only one. */
export const suits = ({ hasLights, hasPlanes }: Traits, material: AnyMaterial): boolean =>
  !material.isShaderMaterial ||
  (hasLights === (material.lights === true) && hasPlanes === (material.clipping === true));

/** Gives the statements that turn `local`, a copy of the reference camera's uniform, into the view's own value. */
export type Conversion = (local: string) => string;

/** The viewport uniforms, which `reference.ts` describes and sets. */
export const DECLARATIONS = `
uniform highp mat3x4 wvaFromReference;
uniform highp mat4 wvaProjection;
uniform highp vec4 wvaEye;
uniform highp vec4 wvaOrigin;
`;

/** Declares what the conversions read. Outside a broadcast the viewport uniforms are zero, and nothing may change. */
export const preamble = ({ followsEye }: Traits): string => `
bool wvaIsBroadcast = wvaEye.w > 0.0;
highp mat4x3 wvaToView = wvaIsBroadcast ? transpose(wvaFromReference) : mat4x3(1.0);
${followsEye ? 'wvaToView[3] = vec3(0.0);' : ''}
highp mat3 wvaRotation = mat3(wvaToView);
`;

const replacedBy =
  (value: string): Conversion =>
  (local) =>
    `if (wvaIsBroadcast) ${local} = ${value};`;

const CAMERA: Record<string, Conversion> = {
  modelViewMatrix: (local) => `${local} = mat4(wvaToView) * ${local};`,
  normalMatrix: (local) => `${local} = wvaRotation * ${local};`,
  viewMatrix: (local) =>
    `if (wvaIsBroadcast) { ${local} = mat4(wvaRotation * mat3(${local})); ${local}[3].xyz = wvaOrigin.xyz; }`,
  projectionMatrix: replacedBy('wvaProjection'),
  cameraPosition: replacedBy('wvaEye.xyz'),
  isOrthographic: replacedBy('wvaEye.w > 1.0'),
  logDepthBufFC: replacedBy('wvaOrigin.w'),
};

const plane: Conversion = (local) =>
  `${local}.xyz = wvaRotation * ${local}.xyz; ${local}.w -= dot(${local}.xyz, wvaToView[3]);`;

function light(fields: string[]): Conversion {
  return (local) => {
    const convert = (field: string): string =>
      `${local}.${field} = wvaRotation * ${local}.${field}${field === 'position' ? ' + wvaToView[3]' : ''};`;
    return fields.map(convert).join(' ');
  };
}

/** Maps the name of each uniform that depends on the camera to its conversion. */
export function conversionsFor({ hasLights, hasPlanes }: Traits): Map<string, Conversion> {
  const conversions = new Map(Object.entries(CAMERA));
  if (hasPlanes) conversions.set('clippingPlanes', plane);
  if (!hasLights) return conversions;
  // Reading three's own list also covers lights that a later release adds. That list misnames the fields of an area
  // light, so those are set below.
  for (const [name, { properties = {} }] of Object.entries<{ properties?: object }>(UniformsLib.lights as never)) {
    const fields = ['position', 'direction'].filter((field) => field in properties);
    if (fields.length > 0) conversions.set(name, light(fields));
  }
  return conversions.set('rectAreaLights', light(['position', 'halfWidth', 'halfHeight']));
}
