// The three drawings, and the controls that steer them.

const $ = (id) => document.getElementById(id);
const [stressUnit, lengthUnit] = data.units;
const figure = (value) => String(Number(value.toPrecision(4)));
const lengths = data.curve.map((modes) => modes[0].length);
const bounds = [0, 1].map((axis) => {
  const values = data.nodes.map((node) => node[axis]);
  return [Math.min(...values), Math.max(...values)];
});
const middle = bounds.map(([low, high]) => (low + high) / 2);
const state = { modes: data.curve[0], number: 0, yaw: 0.55, pitch: 0.3, mode: null, shape: null };
const magnified = () => ($("scale").value * 0.1 * data.size) / state.shape.largest;

function add(svg, tag, attributes, text) {
  const element = svg.appendChild(document.createElementNS(svg.namespaceURI, tag));
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  element.textContent = text ?? "";
  return element;
}

function line(svg, points, stroke, width, more = {}) {
  const common = { fill: "none", "stroke-linecap": "round", "stroke-linejoin": "round" };
  add(svg, "polyline", { points: points.join(" "), stroke, "stroke-width": width, ...common, ...more });
}

function curveScales() {
  const { width, height } = $("curve").getBoundingClientRect();
  const first = Math.max(data.curve.findIndex((modes) => modes[0].stress < data.top) - 2, 0);
  const low = Math.log(Math.min(lengths[first], state.mode.length) / 1.05);
  const high = Math.log(Math.max(lengths.at(-1), state.mode.length) * 1.05);
  const top = Math.max(data.top, 1.1 * state.mode.stress), floor = height - 66;
  return {
    width, height, floor, top, low, high,
    x: (length) => 54 + ((width - 62) * (Math.log(length) - low)) / (high - low),
    y: (stress) => floor - (floor - 20) * Math.min(stress / top, 3),
  };
}

function drawCurve() {
  const svg = $("curve"), { width, height, floor, top, low, high, x, y } = curveScales();
  svg.replaceChildren();
  const decade = 10 ** Math.floor(Math.log10(top / 2));
  const step = decade * [1, 2, 5].find((factor) => top / (decade * factor) <= 6);
  for (let stress = 0; stress <= top; stress += step) {
    line(svg, [[54, y(stress)], [width - 8, y(stress)]], "#e6e6e6", 1);
    add(svg, "text", { x: 48, y: y(stress) + 4, "text-anchor": "end" }, figure(stress));
  }
  for (let power = Math.floor(low / Math.LN10); power <= high / Math.LN10; power++) {
    for (const length of (high - low < 5 ? [1, 2, 5] : [1]).map((m) => m * 10 ** power)) {
      if (x(length) < 54 || x(length) > width - 20) continue;
      line(svg, [[x(length), 20], [x(length), floor]], "#e6e6e6", 1);
      add(svg, "text", { x: x(length), y: height - 22, "text-anchor": "middle" }, figure(length));
    }
  }
  const unit = (name) => (name ? ` (${name})` : "");
  add(svg, "text", { x: 0, y: 12 }, "Critical stress" + unit(stressUnit));
  add(svg, "text", { x: width / 2 + 23, y: height - 4, "text-anchor": "middle" }, data.across + unit(lengthUnit));
  add(svg, "text", { x: 48, y: floor + 22, "text-anchor": "end" }, "shares");
  const frame = { x: 54, y: 20, width: width - 62, height: floor + 12 };
  const plot = add(svg, "svg", { ...frame, viewBox: Object.values(frame).join(" ") });
  const trace = (stresses) => stresses.flatMap((s, i) => (s ? [[x(lengths[i]), y(s)]] : []));
  for (let k = Math.max(...data.curve.map((modes) => modes.length)) - 1; k >= 0; k--) {
    line(plot, trace(data.curve.map((modes) => modes[k]?.stress)), k ? "#b8b8b8" : "#1a1a1a", k ? 1 : 2);
  }
  for (const [name, stresses] of Object.entries(data.pure)) {
    line(plot, trace(stresses), data.colours[name], 1.2, { "stroke-dasharray": "5 4" });
  }
  data.curve.forEach((modes, i) => {
    const left = (x(lengths[i - 1] ?? lengths[i] / 1.1) + x(lengths[i])) / 2;
    const right = (x(lengths[i + 1] ?? lengths[i] * 1.1) + x(lengths[i])) / 2;
    let from = floor + 6;
    for (const [name, share] of Object.entries(modes[state.number]?.shares ?? {})) {
      const band = { x: left, y: from, width: right - left, height: 24 * share };
      add(plot, "rect", { ...band, fill: data.colours[name], "shape-rendering": "crispEdges" });
      from += 24 * share;
    }
  });
  for (const { label, modes: [mode] } of data.places.filter((place) => data.colours[place.label])) {
    add(plot, "circle", { cx: x(mode.length), cy: y(mode.stress), r: 4, fill: data.colours[label] });
  }
  const at = { cx: x(state.mode.length), cy: y(state.mode.stress) };
  line(svg, [[at.cx, at.cy + 8], [at.cx, floor + 30]], "#1a1a1a", 1, { "stroke-dasharray": "2 3" });
  add(svg, "circle", { ...at, r: 7, fill: "none", stroke: "#1a1a1a", "stroke-width": 2 });
}

function drawSection() {
  const svg = $("section"), { width, height } = svg.getBoundingClientRect();
  svg.replaceChildren();
  const [wide, tall] = bounds.map(([low, high]) => high - low + 0.3 * data.size);
  const zoom = Math.min(width / wide, height / tall), scale = magnified(), { shape } = state;
  const to = (y, z) => [width / 2 + zoom * (y - middle[0]), height / 2 - zoom * (z - middle[1])];
  const fractions = [0, 0.2, 0.4, 0.6, 0.8, 1];
  for (const strip of data.strips) {
    if ($("warping").checked) {  // drawn obliquely, as if out of the page
      const [a, b] = [0, 1].map((s) => across(shape.warped, strip, s));
      const out = (0.07 * data.size * Math.sign(scale)) / (shape.warp || 1);
      const points = [to(a.y, a.z), to(b.y, b.z), ...[b, a].map((p) => to(p.y + out * p.dx, p.z + out * p.dx))];
      add(svg, "polygon", { points: points.join(" "), fill: a.dx + b.dx > 0 ? "#CC79A7" : "#56B4E9", opacity: 0.6 });
    }
    line(svg, strip.map((node) => to(...data.nodes[node])), "#b0b0b0", 1.5);
  }
  for (const strip of data.strips) {
    const points = fractions.map((s) => across(shape.deformed, strip, s));
    line(svg, points.map((p) => to(p.y + scale * p.dy, p.z + scale * p.dz)), data.colours[state.mode.name], 2.5);
  }
}

function drawMember() {
  const canvas = $("member"), { width, height } = canvas.getBoundingClientRect();
  [canvas.width, canvas.height] = [width * devicePixelRatio, height * devicePixelRatio];
  const pen = canvas.getContext("2d"), { mode, shape, yaw, pitch } = state, scale = magnified();
  pen.scale(devicePixelRatio, devicePixelRatio);
  const repeats = mode.halfWave ? Math.min(Math.max(Math.round((3 * data.size) / mode.length), 1), 7) : 1;
  const length = Math.min(repeats * mode.length, 8 * data.size), last = shape.stations.length - 1;
  const reach = length / 2 + 0.4 * data.size, tall = 0.62 * data.size + 0.1 * length;
  const zoom = Math.min(width / 2 / reach, height / 2 / (tall + 0.4 * length * Math.abs(Math.sin(pitch) * Math.sin(yaw))));
  const [cy, sy, cp, sp] = [Math.cos(yaw), Math.sin(yaw), Math.cos(pitch), Math.sin(pitch)];
  const quads = [];
  for (let wave = 0; wave < repeats; wave++) {
    const sign = wave % 2 ? -scale : scale;
    const points = shape.stations.map((rows, k) => rows.map((row) => row.map((p) => {
      const x = length * ((wave + k / last) / repeats - 0.5) + sign * p.dx;
      const y = p.y - middle[0] + sign * p.dy, z = p.z - middle[1] + sign * p.dz, near = y * cy - x * sy;
      return [x * cy + y * sy, z * cp - near * sp, near * cp + z * sp, Math.hypot(p.dy, p.dz) / shape.largest];
    })));
    const skip = repeats > 3 ? 2 : 1;
    for (let k = 0; k < last; k += skip) {
      points[k].forEach((row, s) => {
        const next = points[k + skip][s];
        for (const i of [0, 1]) quads.push([row[i], row[i + 1], next[i + 1], next[i]]);
      });
    }
  }
  quads.sort((p, q) => p[0][2] + p[2][2] - q[0][2] - q[2][2]);
  const tint = [1, 3, 5].map((i) => parseInt(data.colours[mode.name].slice(i, i + 2), 16));
  for (const [a, b, c, d] of quads) {
    const u = [0, 1, 2].map((i) => c[i] - a[i]), v = [0, 1, 2].map((i) => d[i] - b[i]);
    const normal = [0, 1, 2].map((i) => u[(i + 1) % 3] * v[(i + 2) % 3] - u[(i + 2) % 3] * v[(i + 1) % 3]);
    const light = 0.55 + (0.45 * Math.abs(0.3 * normal[0] + 0.6 * normal[1] + 0.74 * normal[2])) / (Math.hypot(...normal) || 1);
    const part = (0.85 * (a[3] + c[3])) / 2;
    pen.fillStyle = pen.strokeStyle = `rgb(${tint.map((t) => Math.round(light * (235 + part * (t - 235))))})`;
    pen.beginPath();
    for (const [x, y] of [a, b, c, d]) pen.lineTo(width / 2 + zoom * x, height / 2 - zoom * y);
    pen.closePath();
    pen.fill();
    pen.stroke();
  }
  const what = mode.halfWave ? `${repeats} half-wave${repeats > 1 ? "s" : ""}` : `The member, ${mode.ends}`;
  const shorter = length < repeats * mode.length ? ", drawn shorter" : "";
  $("caption").textContent = `${what}${shorter}. Drag, or use the arrow keys, to turn.`;
}

function draw() {
  drawCurve();
  drawSection();
  drawMember();
}

// A named stress has only its own mode, so the others come from the nearest length on the curve.
const offered = () => (state.modes.length > 1 ? state.modes : data.curve[$("length").value]);

function select(modes, number = state.number) {
  number = Math.min(number, modes.length - 1);
  const mode = modes[number];
  Object.assign(state, { modes, number, mode, shape: sampled(mode) });
  const away = lengths.map((length) => Math.abs(Math.log(length / mode.length)));
  if (data.curve[$("length").value] !== modes) $("length").value = away.indexOf(Math.min(...away));
  $("mode").replaceChildren(...offered().map((_, i) => new Option(i + 1, i + 1, false, i === number)));
  const length = `${figure(mode.length)} ${lengthUnit}`.trim();
  $("length").setAttribute("aria-valuetext", length);
  const shares = Object.keys(data.colours).map((name) => `${name} ${Math.round(100 * mode.shares[name])} %`);
  $("readout").textContent = `${figure(mode.stress)} ${stressUnit} at ${length}; load factor ${figure(mode.load_factor)}\n${shares.join(", ")}`;
  data.places.forEach((place, i) => $("places").children[i].setAttribute("aria-pressed", place.modes === modes));
  draw();
}

function turn(yaw, pitch) {
  state.yaw += yaw;
  state.pitch = Math.min(Math.max(state.pitch + pitch, -1.5), 1.5);
  drawMember();
}

for (const { label, modes } of data.places) {
  const button = $("places").appendChild(document.createElement("button"));
  button.textContent = `${label[0].toUpperCase()}${label.slice(1)} ${figure(modes[0].stress)} ${stressUnit}`;
  button.style.borderLeft = `6px solid ${data.colours[label] ?? "#1a1a1a"}`;
  button.onclick = () => select(modes, 0);
}
$("length").max = lengths.length - 1;
$("length").oninput = () => select(data.curve[$("length").value]);
$("mode").onchange = () => select(offered(), $("mode").value - 1);
$("scale").oninput = $("warping").onchange = window.onresize = draw;
$("curve").onpointerdown = $("curve").onpointermove = (event) => {
  if (!event.buttons) return;
  const { x } = curveScales(), at = event.clientX - $("curve").getBoundingClientRect().left;
  const away = lengths.map((length) => Math.abs(x(length) - Math.max(at, 54)));
  select(data.curve[away.indexOf(Math.min(...away))]);
};
let held = null;
$("member").onpointerdown = (event) => {
  held = event;
  $("member").setPointerCapture(event.pointerId);
};
$("member").onpointermove = (event) => {
  if (!event.buttons || !held) return;
  turn((event.clientX - held.clientX) / 150, (event.clientY - held.clientY) / 150);
  held = event;
};
$("member").onkeydown = (event) => {
  const move = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
  if (!move) return;
  event.preventDefault();
  turn(0.12 * move[0], 0.12 * move[1]);
};
select(data.places[0]?.modes ?? data.curve[0]);
