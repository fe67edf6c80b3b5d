// The 3D view, in mm with Z up.
import { OrbitControls, THREE } from "./three.js";

export class Viewer {
  constructor(canvas) {
    this.canvas = canvas;
    this.renderer = new THREE.WebGLRenderer({ canvas, antialias: true, alpha: true });
    this.renderer.setPixelRatio(Math.min(devicePixelRatio, 2));
    this.camera = new THREE.PerspectiveCamera(25);
    this.camera.up.set(0, 0, 1);
    const lamp = new THREE.DirectionalLight(0xffffff, 2.2);
    lamp.position.set(-0.5, 0.7, 1);
    this.camera.add(lamp, lamp.target);
    const sky = new THREE.HemisphereLight(0xffffff, 0x777777, 1.3);
    sky.position.set(0, 0, 1);
    this.parts = new THREE.Group();
    this.scene = new THREE.Scene().add(this.camera, sky, this.parts);
    this.controls = new OrbitControls(this.camera, canvas);
    this.controls.addEventListener("change", () => this.draw());
    new ResizeObserver(() => this.draw()).observe(canvas);
    this.clear();
  }

  clear() {
    this.replace([]);
    this.radius = 0;
    this.controls.target.set(0, 0, 0);
    this.camera.position.set(0.45, -1, 0.42);
    this.draw();
  }

  replace(meshes) {
    for (const old of this.parts.children) {
      old.geometry.dispose();
      old.material.dispose();
    }
    this.parts.clear();
    if (meshes.length) this.parts.add(...meshes);
  }

  // Returns whether the design is best seen cut, and whether it is an assembly.
  load(buffer) {
    let offset = 4 + new DataView(buffer).getUint32(0, true);
    const header = JSON.parse(new TextDecoder().decode(buffer.slice(4, offset)));
    const next = (Sort, count) => new Sort(buffer, (offset += 4 * count) - 4 * count, count);
    this.replace(header.parts.flatMap(({ colour, places, lifts, sizes }) => {
      const geometry = creased(next(Float32Array, sizes[0]), next(Uint32Array, sizes[1]));
      const color = new THREE.Color().setRGB(...colour, THREE.SRGBColorSpace);
      // Where a part is cut, its inside shows in one flat colour, which looks like the cut face.
      const materials = [
        new THREE.MeshStandardMaterial({ color, metalness: 0.25, roughness: 0.42 }),
        new THREE.MeshBasicMaterial({ color: color.clone().multiplyScalar(0.8), side: THREE.BackSide, polygonOffset: true, polygonOffsetFactor: -1 }),
      ];
      return places.flatMap((place, number) => materials.map((material) => {
        const mesh = new THREE.Mesh(geometry, material);
        mesh.applyMatrix4(new THREE.Matrix4().fromArray(place));
        mesh.userData = { height: mesh.position.z, lift: lifts[number] };
        return mesh;
      }));
    }));
    return { cut: header.cut, isAssembly: this.parts.children.length > 2 };
  }

  arrange(spread, isCut, refit) {
    for (const mesh of this.parts.children) {
      mesh.position.z = mesh.userData.height + spread * mesh.userData.lift;
      mesh.visible = isCut || mesh.material.side !== THREE.BackSide;
    }
    this.renderer.clippingPlanes = isCut ? [new THREE.Plane(new THREE.Vector3(0, 1, 0), 0)] : [];
    if (this.parts.children.length && (refit || !this.radius)) this.fit();
    this.draw();
  }

  // Keeps the user's direction and zoom.
  fit() {
    const { center, radius } = new THREE.Box3().setFromObject(this.parts).getBoundingSphere(new THREE.Sphere());
    const away = this.camera.position.clone().sub(this.controls.target);
    const narrowness = Math.max(1, this.canvas.clientHeight / this.canvas.clientWidth);
    away.setLength(this.radius ? (away.length() * radius) / this.radius : 4.5 * radius * narrowness);
    this.radius = radius;
    this.controls.target.copy(center);
    this.camera.position.copy(center).add(away);
    this.controls.update();
  }

  draw() {
    const { clientWidth, clientHeight } = this.canvas;
    if (!clientWidth) return;
    this.renderer.setSize(clientWidth, clientHeight, false);
    const distance = this.camera.position.distanceTo(this.controls.target);
    Object.assign(this.camera, { aspect: clientWidth / clientHeight, near: distance / 20, far: distance + 4 * this.radius });
    this.camera.updateProjectionMatrix();
    this.renderer.render(this.scene, this.camera);
  }
}

// Smooth normals, but each face's own at a sharp edge.
function creased(vertices, faces) {
  const shared = new THREE.BufferGeometry().setAttribute("position", new THREE.BufferAttribute(vertices, 3));
  const geometry = shared.setIndex(new THREE.BufferAttribute(faces, 1)).toNonIndexed();
  geometry.computeVertexNormals();
  const normals = geometry.attributes.normal.array;
  const sums = new Float32Array(vertices.length);
  const isSharp = new Uint8Array(vertices.length / 3);
  const sumAt = (vertex) => sums.subarray(3 * vertex, 3 * vertex + 3);
  faces.forEach((vertex, corner) => [0, 1, 2].forEach((k) => (sums[3 * vertex + k] += normals[3 * corner + k])));
  faces.forEach((vertex, corner) => {
    const [x, y, z] = sumAt(vertex);
    const along = x * normals[3 * corner] + y * normals[3 * corner + 1] + z * normals[3 * corner + 2];
    if (along < 0.95 * Math.hypot(x, y, z)) isSharp[vertex] = 1;
  });
  faces.forEach((vertex, corner) => isSharp[vertex] || normals.set(sumAt(vertex), 3 * corner));
  return geometry;
}
