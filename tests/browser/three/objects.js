// Each kind of object.
import * as THREE from 'three';
import { ball, knot, knotGeometry, place, texture } from './props.js';
import { testScene } from './stage.js';

const phong = (more) => new THREE.MeshPhongMaterial(more);

function spiral(count) {
  const at = (i) => new THREE.Vector3().setFromCylindricalCoords(1.1, 0.7 * i, (2 * i) / count - 1);
  return new THREE.BufferGeometry().setFromPoints(Array.from({ length: count }, (_, i) => at(i)));
}

testScene('lines, loops, segments and dashes', { draws: 4 }, ({ world }) => {
  const line = (Kind, material, y) => place(world, new Kind(spiral(30), material), 0, y, 0);
  line(THREE.Line, new THREE.LineBasicMaterial({ color: 'red' }), 0);
  line(THREE.LineLoop, new THREE.LineBasicMaterial({ color: 'lime' }), 0.1);
  line(THREE.LineSegments, new THREE.LineBasicMaterial({ color: 'blue' }), 0.2);
  line(THREE.Line, new THREE.LineDashedMaterial({ dashSize: 0.4, gapSize: 0.2 }), 0.3).computeLineDistances();
});

testScene('a wireframe', { draws: 1 }, ({ world }) => {
  place(world, new THREE.Mesh(new THREE.IcosahedronGeometry(1.4, 1), new THREE.MeshBasicMaterial({ wireframe: true })));
});

testScene('points, sized by distance and not', { draws: 2 }, ({ world }) => {
  place(world, new THREE.Points(spiral(40), new THREE.PointsMaterial({ size: 0.35, map: texture() })));
  place(world, new THREE.Points(spiral(23), new THREE.PointsMaterial({ size: 5, sizeAttenuation: false })), 0.1);
});

testScene('sprites, sized by distance and not', { draws: 2 }, ({ world }) => {
  place(world, new THREE.Sprite(new THREE.SpriteMaterial({ map: texture(), rotation: 0.4 })), 0.8).center.set(0.3, 0.6);
  place(world, new THREE.Sprite(new THREE.SpriteMaterial({ sizeAttenuation: false })), -0.8).scale.setScalar(0.2);
});

testScene('an instanced mesh with colours', { draws: 1 }, ({ world }) => {
  const mesh = place(world, new THREE.InstancedMesh(knotGeometry().scale(0.5, 0.5, 0.5), phong(), 5));
  for (let i = 0; i < 5; i++) {
    mesh.setMatrixAt(i, new THREE.Matrix4().makeRotationY(i).setPosition(Math.sin(i * 1.3), 0, Math.cos(i * 1.3)));
    mesh.setColorAt(i, new THREE.Color().setHSL(i / 5, 1, 0.6));
  }
});

testScene('a skinned mesh', { draws: 1 }, ({ world, scene }) => {
  const geometry = new THREE.CylinderGeometry(0.5, 0.5, 2.4, 16, 8);
  const { position } = geometry.attributes;
  const each = (make) => Array.from({ length: position.count }, (_, i) => make(position.getY(i) / 2.4 + 0.5)).flat();
  geometry.setAttribute(
    'skinIndex',
    new THREE.Uint16BufferAttribute(
      each(() => [0, 1, 0, 0]),
      4,
    ),
  );
  geometry.setAttribute(
    'skinWeight',
    new THREE.Float32BufferAttribute(
      each((up) => [1 - up, up, 0, 0]),
      4,
    ),
  );
  const mesh = place(world, new THREE.SkinnedMesh(geometry, phong()));
  const bones = [place(mesh, new THREE.Bone()), place(mesh, new THREE.Bone())];
  scene.updateMatrixWorld();
  mesh.bind(new THREE.Skeleton(bones));
  bones[1].rotation.z = 1;
  mesh.frustumCulled = false;
});

testScene('a morphed mesh, and instances with their own morphs', { draws: 2 }, ({ world }) => {
  const geometry = new THREE.SphereGeometry(0.5, 16, 12);
  geometry.morphAttributes.position = [geometry.clone().scale(0.6, 2.5, 0.6).attributes.position];
  const mesh = place(world, new THREE.Mesh(geometry, phong()));
  const instances = place(world, new THREE.InstancedMesh(geometry, phong({ color: 'lime' }), 2));
  for (const i of [0, 1]) {
    mesh.morphTargetInfluences[0] = i;
    instances.setMatrixAt(i, new THREE.Matrix4().setPosition(2 * i - 1, 0, 0));
    instances.setMorphAt(i, mesh);
  }
  instances.morphTexture.needsUpdate = true;
  mesh.morphTargetInfluences[0] = 0.5;
});

testScene('a mirrored mesh, and one with a material for each face', { draws: 7 }, ({ world }) => {
  ball(world, 'mirrored', phong(), 1).scale.x = -1;
  const materials = [0, 1, 2, 3, 4, 5].map((face) => phong({ color: new THREE.Color().setHSL(face / 6, 1, 0.6) }));
  place(world, new THREE.Mesh(new THREE.BoxGeometry(), materials), -0.7);
});

testScene('a mesh that is too heavy to instance is replayed, and no fallback', { draws: 4 }, ({ world }) => {
  knot(world).geometry = new THREE.TorusKnotGeometry(0.8, 0.3, 400, 48);
});

for (const hasScissor of [false, true]) {
  testScene(
    `wide points across the edges of views${hasScissor ? ', with a scissor' : ''}`,
    { draws: 2 },
    ({ world, renderer }) => {
      renderer.setScissor(30, 50, 170, 150);
      renderer.setScissorTest(hasScissor);
      // The points come first: right after triangles, Mesa's OpenGL ES lets three's own stray into other views.
      place(world, new THREE.Points(new THREE.SphereGeometry(2.5, 10, 8), new THREE.PointsMaterial({ size: 0.5 })));
      ball(world, 'after', phong(), -1.5).renderOrder = 1;
    },
  );
}

// SwiftShader alone exceeds the usual share here, with 2.3%.
const gridShare = globalThis.CLIP_DISTANCES === 'avoided' ? 0.03 : undefined;
testScene('lines across the edges of views', { draws: 1, differingShare: gridShare }, ({ world }) => {
  world.add(new THREE.GridHelper(10, 10));
});

testScene('a world matrix that projects, as for a planar shadow', { draws: 1 }, ({ world }) => {
  const mesh = Object.assign(knot(world, new THREE.MeshBasicMaterial()), {
    matrixAutoUpdate: false,
    frustumCulled: false,
  });
  mesh.matrix.set(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0.1, -0.2, 0, 1.2);
});
