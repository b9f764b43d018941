import { BufferAttribute, BufferGeometry, Color, Mesh, ShaderMaterial, Vector2 } from 'three';
import { clamp } from '../../../src-shared/geometry';
import type { SceneState, ValueRange } from '../messages';
import type { HeightField } from './height-field';

/** How strongly slopes facing the light are brightened. Shading is baked in, which software WebGL can afford. */
const RELIEF = 0.55;

const material = new ShaderMaterial({
  vertexColors: true,
  uniforms: { gridOffset: { value: new Vector2() } },
  vertexShader: `
    uniform vec2 gridOffset;
    varying vec3 tint;
    varying vec2 place;
    void main() {
      tint = color;
      place = position.xy + gridOffset;
      gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
    }`,
  fragmentShader: `
    varying vec3 tint;
    varying vec2 place;
    void main() {
      vec2 pixelsToLine = abs(fract(place - 0.5) - 0.5) / fwidth(place);
      gl_FragColor = vec4(tint * mix(0.8, 1.0, min(1.0, min(pixelsToLine.x, pixelsToLine.y))), 1.0);
    }`,
});

/** The mean over the known cells that meet at a corner. */
function atCorner(field: HeightField, values: Float32Array, column: number, row: number): number {
  let [sum, count] = [0, 0];
  for (let i = 0; i < 4; i++) {
    const value = field.cell(column - (i & 1), row - (i >> 1), values);
    if (Number.isNaN(value)) continue;
    sum += value;
    count++;
  }
  return count > 0 ? sum / count : 0;
}

/** Two triangles for each known cell, and nothing where the ground is unknown. */
function knownCells({ heights, map: { size } }: HeightField): number[] {
  const corners: number[] = [];
  heights.forEach((height, index) => {
    const first = index + Math.floor(index / size);
    const above = first + size + 1;
    if (Number.isFinite(height)) corners.push(first, first + 1, above + 1, first, above + 1, above);
  });
  return corners;
}

function lighting(field: HeightField): Float32Array {
  const { size } = field.map;
  return field.heights.map((height, index) => {
    if (Number.isNaN(height)) return NaN;
    const facing = field.gradient(index % size, Math.floor(index / size), 1, 1);
    return 1 + clamp(facing * RELIEF, -0.4, 0.15);
  });
}

/** The elevation map as a surface, with a line at every metre. */
export class Terrain {
  readonly mesh = new Mesh(new BufferGeometry(), material);
  range: ValueRange | null = null;

  show(field: HeightField | null, { by, ramp }: SceneState['colouring']): void {
    this.mesh.geometry.dispose();
    this.mesh.geometry = new BufferGeometry();
    this.mesh.visible = field !== null;
    this.range = null;
    if (!field) return;

    const { size, resolution, originX, originY } = field.map;
    const { values, range } = field.layer(by);
    const light = lighting(field);
    const stops = ramp.map((stop) => new Color(stop));
    const colour = new Color();
    const positions = new Float32Array(3 * (size + 1) ** 2);
    const colours = new Float32Array(positions.length);
    for (let row = 0, at = 0; row <= size; row++) {
      for (let column = 0; column <= size; column++, at += 3) {
        positions[at] = (column - 0.5) * resolution;
        positions[at + 1] = (row - 0.5) * resolution;
        positions[at + 2] = atCorner(field, field.heights, column, row);
        const along =
          2 * clamp((atCorner(field, values, column, row) - range[0]) / (range[1] - range[0]), 0, 1);
        const stop = along < 1 ? 0 : 1;
        colour.lerpColors(stops[stop], stops[stop + 1], along - stop);
        colour.multiplyScalar(atCorner(field, light, column, row)).toArray(colours, at);
      }
    }
    this.mesh.geometry.setAttribute('position', new BufferAttribute(positions, 3));
    this.mesh.geometry.setAttribute('color', new BufferAttribute(colours, 3));
    this.mesh.geometry.setIndex(knownCells(field));
    this.mesh.position.set(originX, originY, 0);
    (material.uniforms.gridOffset.value as Vector2).set(originX % 1, originY % 1);
    this.range = range;
  }
}
