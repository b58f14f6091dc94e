// The GLSL that turns each of three's uniforms, as set for the reference camera, into a view's own.
import { UniformsLib } from 'three';

/**
 * The offset of each field of a view, in vec4s. `eye` is in world space, and its w holds `isOrthographic`.
 * `referenceEye` is in view space, and its w holds `logDepthBufFC`.
 */
export const VIEW_LAYOUT = { viewMatrix: 0, projectionMatrix: 4, eye: 8, referenceEye: 9 };
export const VIEW_VECTORS = 10;

/** What sets a program apart from another one with the same source. */
export interface Traits {
  /** How many views it has room for. */
  viewSlots: number;
  /**
   * Whether three fills the uniforms for lights and for clipping planes. If not, the application may use their names
   * for its own.
   */
  hasLights: boolean;
  hasPlanes: boolean;
  /** A cube background moves with each eye. */
  followsEye: boolean;
}

/** Gives the statements that set `local`, from the reference camera's `uniform`. */
export type Conversion = (local: string, uniform: string) => string;

const vector = (index: number): string => `wvaViews[wvaFirst + ${index}]`;
const matrix = (index: number): string => `mat4(${[0, 1, 2, 3].map((column) => vector(index + column)).join(', ')})`;
const EYE = vector(VIEW_LAYOUT.eye);
const REFERENCE_EYE = vector(VIEW_LAYOUT.referenceEye);

/** Declares what the conversions read. */
export const preamble = ({ followsEye }: Traits): string => `
highp int wvaFirst = gl_ViewportIndex * ${VIEW_VECTORS};
highp mat4 wvaViewMatrix = ${matrix(VIEW_LAYOUT.viewMatrix)};
highp mat3 wvaRotation = mat3(wvaViewMatrix);
highp vec3 wvaTranslation = ${followsEye ? 'vec3(0.0)' : `${REFERENCE_EYE}.xyz`};
`;

const CAMERA: Record<string, Conversion> = {
  modelViewMatrix: (local, uniform) =>
    `${local} = mat4(mat4x3(wvaRotation[0], wvaRotation[1], wvaRotation[2], wvaTranslation)) * ${uniform};`,
  // A shader that has `modelViewMatrix` derives the normal matrix from it, so three has one matrix less to send for
  // each draw.
  normalMatrix: (local, uniform) => `#ifdef WVA_HAS_modelViewMatrix
${local} = transpose(inverse(wvaRotation * mat3(modelViewMatrix)));
#else
${local} = wvaRotation * ${uniform};
#endif`,
  viewMatrix: (local) => `${local} = wvaViewMatrix;`,
  projectionMatrix: (local) => `${local} = ${matrix(VIEW_LAYOUT.projectionMatrix)};`,
  cameraPosition: (local) => `${local} = ${EYE}.xyz;`,
  isOrthographic: (local) => `${local} = ${EYE}.w > 0.0;`,
  logDepthBufFC: (local) => `${local} = ${REFERENCE_EYE}.w;`,
};

const planes: Conversion = (local, uniform) =>
  `${local}.xyz = wvaRotation * ${uniform}.xyz; ${local}.w = ${uniform}.w - dot(${local}.xyz, wvaTranslation);`;

function light(fields: string[]): Conversion {
  return (local, uniform) => {
    const convert = (field: string): string =>
      `${local}.${field} = wvaRotation * ${uniform}.${field}${field === 'position' ? ' + wvaTranslation' : ''};`;
    return `${local} = ${uniform}; ${fields.map(convert).join(' ')}`;
  };
}

/** Maps the name of each uniform that depends on the camera to its conversion. */
export function conversionsFor({ hasLights, hasPlanes }: Traits): Map<string, Conversion> {
  const conversions = new Map(Object.entries(CAMERA));
  if (hasPlanes) conversions.set('clippingPlanes', planes);
  if (!hasLights) return conversions;
  // Reading three's own list also covers lights that a later release adds. That list misnames the fields of an area
  // light, so those are set below.
  for (const [name, { properties = {} }] of Object.entries<{ properties?: object }>(UniformsLib.lights as never)) {
    const fields = ['position', 'direction'].filter((field) => field in properties);
    if (fields.length > 0) conversions.set(name, light(fields));
  }
  return conversions.set('rectAreaLights', light(['position', 'halfWidth', 'halfHeight']));
}
