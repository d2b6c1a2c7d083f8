// A mode's displacements, from its packed amplitudes.

const data = JSON.parse(document.getElementById("data").textContent);

function amplitudes(mode) {
  if (!mode.values) {
    const bytes = new DataView(Uint8Array.from(atob(mode.data), (c) => c.charCodeAt(0)).buffer);
    mode.values = Float64Array.from(
      { length: bytes.byteLength / 2 },
      (_, i) => bytes.getInt16(2 * i, true) * mode.steps[i % 4],
    );
  }
  return mode.values;
}

// Every node's (horizontal, vertical, longitudinal, rotation) at a fraction xi of the length.
function nodal(mode, xi) {
  const values = amplitudes(mode), count = 4 * data.nodes.length, moves = new Float64Array(count);
  mode.cosines.forEach((cosines, term) => {
    let wave = 0, slope = 0;
    for (const [a, w, p] of cosines) {
      wave += a * Math.cos(Math.PI * (w * xi + p));
      slope -= (a * w * Math.sin(Math.PI * (w * xi + p))) / mode.terms[term];
    }
    for (let i = 0; i < count; i++) moves[i] += values[term * count + i] * (i % 4 === 2 ? slope : wave);
  });
  return moves;
}

// A point across a strip, and its movement: linear in the strip's plane, cubic out of it.
function across(moves, [i, j], s) {
  const [y0, z0] = data.nodes[i], [y1, z1] = data.nodes[j];
  const b = Math.hypot(y1 - y0, z1 - z0), cos = (y1 - y0) / b, sin = (z1 - z0) / b;
  const along = (n) => cos * moves[4 * n] + sin * moves[4 * n + 1];
  const normal = (n) => cos * moves[4 * n + 1] - sin * moves[4 * n];
  const u = (1 - s) * along(i) + s * along(j), far = s * s * (3 - 2 * s);
  const w = (1 - far) * normal(i) + far * normal(j)
    + b * s * (1 - s) * ((1 - s) * moves[4 * i + 3] - s * moves[4 * j + 3]);
  return {
    y: y0 + s * (y1 - y0), z: z0 + s * (z1 - z0),
    dy: cos * u - sin * w, dz: sin * u + cos * w,
    dx: (1 - s) * moves[4 * i + 2] + s * moves[4 * j + 2],
  };
}

// The mode sampled along the member, with the stations where it deforms and warps most.
function sampled(mode) {
  const count = Math.min(Math.max(6 * Math.max(...mode.terms), 24), 480);
  const shape = { stations: [], peak: 0, warp: 0 };
  for (let k = 0; k <= count; k++) {
    const moves = nodal(mode, k / count);
    const rows = data.strips.map((strip) => [0, 0.5, 1].map((s) => across(moves, strip, s)));
    shape.stations.push(rows);
    for (const { dx, dy, dz } of rows.flat()) {
      if (Math.hypot(dy, dz) >= shape.peak) [shape.peak, shape.deformed] = [Math.hypot(dy, dz), moves];
      if (Math.abs(dx) >= shape.warp) [shape.warp, shape.warped] = [Math.abs(dx), moves];
    }
  }
  shape.largest = Math.max(shape.peak, shape.warp);
  return shape;
}
