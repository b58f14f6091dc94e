// Finds why a mesh cannot be broadcast. What is not known to look right in a broadcast falls back.
import type { Camera } from '@babylonjs/core/Cameras/camera.js';
import type { Light } from '@babylonjs/core/Lights/light.js';
import type { ShadowLight } from '@babylonjs/core/Lights/shadowLight.js';
import type { Material } from '@babylonjs/core/Materials/material.js';
import type { BaseTexture } from '@babylonjs/core/Materials/Textures/baseTexture.js';
import type { RenderTargetTexture } from '@babylonjs/core/Materials/Textures/renderTargetTexture.js';
import type { AbstractMesh } from '@babylonjs/core/Meshes/abstractMesh.js';
import type { InstancedMesh } from '@babylonjs/core/Meshes/instancedMesh.js';
import type { Mesh } from '@babylonjs/core/Meshes/mesh.js';
import type { TransformNode } from '@babylonjs/core/Meshes/transformNode.js';
import type { Node } from '@babylonjs/core/node.js';
import type { Scene } from '@babylonjs/core/scene.js';
import { hasCallback, pluginsOf } from './internals.js';
import { renderPassOf } from './render-passes.js';
import type { FallbackReason } from './types.js';

type Reason = FallbackReason | undefined;
/** Babylon adds these to its meshes only if the application imports the feature. */
type Extras = Partial<Record<'renderOutline' | 'renderOverlay' | 'showBoundingBox' | 'edgesRenderer', unknown>>;

const MESHES = new Set(['Mesh', 'GroundMesh', 'GoldbergMesh', 'TrailMesh']);
const MATERIALS = new Set([
  'StandardMaterial',
  'PBRMaterial',
  'PBRMetallicRoughnessMaterial',
  'PBRSpecularGlossinessMaterial',
  'BackgroundMaterial',
]);
const PLUGINS = new Set([
  'DecalMapConfiguration',
  'DetailMapConfiguration',
  'PBRAnisotropicConfiguration',
  'PBRBRDFConfiguration',
  'PBRClearCoatConfiguration',
  'PBRIridescenceConfiguration',
  'PBRSheenConfiguration',
  'PBRSubSurfaceConfiguration',
]);
const LIGHTS = new Set(['HemisphericLight', 'DirectionalLight', 'PointLight', 'SpotLight', 'RectAreaLight']);
/** `Material.TriangleFillMode`, `TriangleStripDrawMode` and `TriangleFanDrawMode`. */
const TRIANGLES = [0, 7, 8];
/** `Texture.PROJECTION_MODE`, which puts the camera's projection into the texture's matrix. */
const PROJECTION_MODE = 4;

/** The mesh whose draw call holds this one. */
export const sourceOf = (mesh: AbstractMesh): Mesh =>
  mesh.isAnInstance ? (mesh as InstancedMesh).sourceMesh : (mesh as Mesh);

/** Whether the mesh's world matrix or projection is made anew for each camera. */
export function followsCamera(mesh: AbstractMesh): boolean {
  for (let node: Node | null = mesh; node; node = node.parent) {
    if ((node as TransformNode).billboardMode || (node as TransformNode).infiniteDistance) return true;
  }
  return Boolean((mesh as Mesh).ignoreCameraMaxZ);
}

export const hasLines = (mesh: AbstractMesh): boolean =>
  Boolean((mesh as Extras).edgesRenderer || (mesh as Extras).showBoundingBox || mesh.showSubMeshesBoundingBox);

/** A subclass that inherits its class name may still bind other uniforms. */
const isBuiltIn = (material: Material): boolean =>
  MATERIALS.has(material.getClassName()) && Object.hasOwn(Object.getPrototypeOf(material) as object, 'getClassName');

/** A PBR material does not list the scene's environment, and a background material lists nothing. */
function texturesOf(material: Material): BaseTexture[] {
  const { reflectionTexture, diffuseTexture } = material as Partial<
    Record<'reflectionTexture' | 'diffuseTexture', BaseTexture | null>
  >;
  const environment = material.getClassName().startsWith('PBR') ? material.getScene().environmentTexture : null;
  const textures = material.getActiveTextures();
  for (const texture of [reflectionTexture ?? environment, diffuseTexture]) if (texture) textures.push(texture);
  return textures;
}

/** The picture depends on which meshes are drawn before a mesh with such a reason, and which after it. */
export const fixesOrder = (reason: Reason): boolean => reason === 'callback' || reason === 'depth-state';

/** Holds for one frame of one batch, and looks at each material and light once. */
export class MeshReasons {
  private readonly materials = new Map<Material, Reason>();
  private readonly renderPasses: number[];
  private readonly unfitLights: Light[];
  private readonly unfitWithShadows: Light[];

  constructor(
    private readonly scene: Scene,
    private readonly cameras: readonly Camera[],
  ) {
    this.renderPasses = cameras.map(renderPassOf);
    this.unfitLights = scene.lights.filter((light) => !LIGHTS.has(light.getClassName()));
    this.unfitWithShadows = scene.lights.filter(
      (light) => this.unfitLights.includes(light) || this.hasUnequalShadows(light as ShadowLight),
    );
  }

  /** The reasons that fix the order come first, so that no other hides them. */
  of(mesh: Mesh): Reason {
    if (hasCallback(mesh)) return 'callback';
    if ((mesh as Extras).renderOutline || (mesh as { occlusionType?: number }).occlusionType) return 'depth-state';
    let reason: Reason;
    for (const subMesh of mesh.subMeshes) {
      const material = subMesh.getMaterial();
      if (!material) continue;
      const own = this.ofMaterial(material);
      if (fixesOrder(own)) return own;
      reason ??= material.needAlphaBlendingForMesh(mesh) ? 'transparent' : own;
    }
    return reason ?? this.ofMeshAlone(mesh);
  }

  private ofMeshAlone(mesh: Mesh): Reason {
    const { scene } = this;
    if (!MESHES.has(mesh.getClassName())) return 'custom-shader';
    if (!TRIANGLES.includes(mesh.overrideRenderingFillMode ?? 0)) return 'primitive';
    if (hasLines(mesh) || (mesh as Extras).renderOverlay || scene.forceShowBoundingBoxes) return 'extra-pass';
    if (followsCamera(mesh) || scene.getActiveSubMeshCandidates(mesh).data !== mesh.subMeshes) return 'per-camera';
    for (let at = 0; at < this.renderPasses.length; at++) {
      if (mesh.getMaterialForRenderPass(this.renderPasses[at]!)) return 'per-camera';
    }
    const unfit = mesh.receiveShadows ? this.unfitWithShadows : this.unfitLights;
    return unfit.length > 0 && unfit.some((light) => mesh.lightSources.includes(light)) ? 'lights' : undefined;
  }

  private ofMaterial(material: Material): Reason {
    if (!this.materials.has(material)) {
      // A probe that shows this material comes back here, and must then find it unfit.
      this.materials.set(material, 'render-target');
      this.materials.set(material, this.examine(material));
    }
    return this.materials.get(material);
  }

  private examine(material: Material): Reason {
    if (material.onBindObservable.hasObservers() || material.onUnBindObservable.hasObservers()) return 'callback';
    const { disableDepthWrite, disableColorWrite, depthFunction, stencil } = material;
    if (disableDepthWrite || disableColorWrite || depthFunction || stencil.enabled) return 'depth-state';
    if (!TRIANGLES.includes(material.fillMode)) return 'primitive';
    if (!isBuiltIn(material) || Boolean(material.customShaderNameResolve)) return 'custom-shader';
    if (!pluginsOf(material)?.every((plugin) => PLUGINS.has(plugin.getClassName()))) return 'custom-shader';
    if (material.needDepthPrePass) return 'extra-pass';

    const textures = texturesOf(material);
    if (!textures.every((texture) => this.isSameInAllViews(texture))) return 'render-target';
    return textures.some((texture) => texture.coordinatesMode === PROJECTION_MODE) ? 'per-camera' : undefined;
  }

  private isSameInAllViews(texture: BaseTexture): boolean {
    if (!texture.isRenderTarget || texture.getClassName() === 'ProceduralTexture') return true;
    const target = texture as RenderTargetTexture;
    const isFinished = target.refreshRate === 0 && target.currentRefreshId !== -1;
    return isFinished || this.isSameProbe(target);
  }

  /** Babylon renders a probe for each camera, with that camera's near and far planes, billboards and order. */
  private isSameProbe(target: RenderTargetTexture): boolean {
    const { reflectionProbes, particleSystems } = this.scene as Scene & {
      reflectionProbes?: { cubeTexture: RenderTargetTexture }[];
    };
    if (!reflectionProbes?.some((probe) => probe.cubeTexture === target) || target.refreshRate > 1) return false;
    if (target.getCustomRenderList || target.forceLayerMaskCheck || target.renderSprites) return false;
    if (target.renderParticles && particleSystems.length > 0) return false;
    if (this.differs((camera) => camera.minZ) || this.differs((camera) => camera.maxZ)) return false;
    const isPlain = (mesh: AbstractMesh, source = sourceOf(mesh)): boolean =>
      !source.subMeshes || (!followsCamera(mesh) && !source.hasLODLevels && !this.of(source));
    return target.renderList?.every((mesh) => isPlain(mesh)) ?? false;
  }

  /** A light may have a shadow map for each camera, and takes its depth range from the camera unless it has its own. */
  private hasUnequalShadows(light: ShadowLight): boolean {
    if (!light.getShadowGenerators()?.size) return false;
    return (
      this.differs((camera) => light.getShadowGenerator(camera) ?? light.getShadowGenerator()) ||
      this.differs((camera) => light.getDepthMinZ(camera)) ||
      this.differs((camera) => light.getDepthMaxZ(camera))
    );
  }

  private differs(valueFor: (camera: Camera) => unknown): boolean {
    return new Set(this.cameras.map(valueFor)).size > 1;
  }
}
