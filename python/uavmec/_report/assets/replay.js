// Draws FRAMES on the map. A task is [ud, x, y, offload, its host, late, delay, its site, blocked],
// and in a run with queues then [split, held, dropped].
// The host is the site that computed it, CLOUD, or -1. The first UAVS sites fly.
// IDS has the id of each UD that its movement file names.
// SHAPES has the height and the rings of each building, and of each no-fly zone, whose height is null.
const [map, slider, play, status] = ["map", "slider", "play", "status"].map(
  (id) => document.getElementById(id));

const CLOUD = -2;
const BLOCKED = "#E02020";
const CLOUD_PLACE = [560, 16];
const low = [Infinity, Infinity];
const high = [-Infinity, -Infinity];
for (const frame of FRAMES) {
  for (const point of [...frame.uavs, ...frame.next, ...frame.tasks.map((t) => t.slice(1, 3))]) {
    for (const axis of [0, 1]) {
      low[axis] = Math.min(low[axis], point[axis]);
      high[axis] = Math.max(high[axis], point[axis]);
    }
  }
}
const span = Math.max(high[0] - low[0], high[1] - low[1], 10);
const corner = [0, 1].map((axis) => (low[axis] + high[axis] - span) / 2);
const place = ([x, y]) => [65 + 510 * (x - corner[0]) / span, 550 - 510 * (y - corner[1]) / span];

// In a fleet, a UAV shares its colour with the UDs that it serves.
const FLEET = FRAMES[0].uavs.length > 1 || UAVS === 0 || HAS_CLOUD;
const COLOURS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#7B3294", "#666"];
const udColour = (site) => (site === CLOUD ? "#BBB" : COLOURS[site % COLOURS.length]);
const siteName = (site) =>
  (site === CLOUD ? "the cloud" : `${site < UAVS ? "UAV" : "base station"} ${site}`);
const uavColour = (uav) => (FLEET ? udColour(uav) : "#D55E00");

function add(parent, name, attributes, text) {
  const element = document.createElementNS(map.namespaceURI, name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  if (text) element.textContent = text;
  return parent.appendChild(element);
}

function drawGrid() {
  const decade = 10 ** Math.floor(Math.log10(span / 2));
  const step = decade * (span / decade > 8 ? 2 : 1) * (span / decade > 16 ? 2.5 : 1);
  for (const axis of [0, 1]) {
    const first = Math.ceil((corner[axis] - span / 50) / step) * step;
    for (let value = first; value <= corner[axis] + span * 1.02; value += step) {
      const [x, y] = place([value, value]);
      const line = axis ? { x1: 55, x2: 590, y1: y, y2: y } : { x1: x, x2: x, y1: 20, y2: 565 };
      const label = axis ? { x: 4, y: y + 4 } : { x, y: 585, "text-anchor": "middle" };
      add(map, "line", { ...line, stroke: "#eee" });
      add(map, "text", { ...label, fill: "#666", "font-size": 13 }, `${value} m`);
    }
  }
}

// It is made once, since a city has thousands of shapes. An inner svg clips it to the grid.
function makeCity() {
  const city = add(map, "svg", { x: 55, y: 20, width: 535, height: 545, viewBox: "55 20 535 545" });
  const tallest = SHAPES.reduce((most, [height]) => Math.max(most, height), 1);
  for (const [height, rings] of SHAPES) {
    const d = rings.map((ring) => `M${ring.map((corner) => place(corner).map((v) => v.toFixed(1))).join("L")}z`).join("");
    const look = height === null ? { class: "no-fly", fill: "#CC79A7", "fill-opacity": 0.35, stroke: "#CC79A7" }
      : { class: "building", fill: `hsl(0 0% ${92 - 37 * height / tallest}%)`, stroke: "white", "stroke-width": 0.3 };
    add(add(city, "path", { d, "fill-rule": "evenodd", ...look }), "title", {}, height === null ? "no-fly zone" : `${height} m`);
  }
  return city;
}
const CITY = SHAPES.length ? [makeCity()] : [];

function draw() {
  const frame = FRAMES[slider.value];
  const uavs = frame.uavs.map(place);
  map.replaceChildren();
  drawGrid();
  map.append(...CITY);
  for (const uav of Array(UAVS).keys()) {
    const path = FRAMES.slice(0, Number(slider.value) + 1).map((past) => place(past.uavs[uav]));
    add(map, "polyline", { points: path.join(" "), fill: "none", stroke: uavColour(uav), opacity: CITY.length ? 0.9 : 0.4 });
  }
  const drawn = {};
  const forwards = new Set();
  for (const [ud, east, north, offload, host, late, delay, uav, blocked, split, held, dropped] of frame.tasks) {
    // A UD's tasks stand in rows of four.
    const earlier = drawn[ud] ?? 0;
    drawn[ud] = earlier + 1;
    const [left, top] = place([east, north]);
    const [x, y] = [left + 13 * (earlier % 4), top + 13 * Math.floor(earlier / 4)];
    if (offload) {
      const [x2, y2] = uavs[uav];
      if (blocked) add(map, "line", { class: "blocked", x1: x, y1: y, x2, y2, stroke: BLOCKED, "stroke-width": 5, opacity: 0.4 });
      add(map, "line", { class: "link", x1: x, y1: y, x2, y2, stroke: udColour(uav),
        "stroke-dasharray": host === -1 ? "4 4" : "none" });
    }
    const passedOn = offload && host !== -1 && host !== uav;
    if (passedOn && !forwards.has(`${uav} ${host}`)) {
      forwards.add(`${uav} ${host}`);
      add(map, "polyline", { class: "forward", points: [uavs[uav], uavs[host] ?? CLOUD_PLACE].join(" "),
        stroke: udColour(host), "stroke-width": 3, "stroke-dasharray": "1 6", "stroke-linecap": "round" });
    }
    const colour = udColour(passedOn ? host : uav);
    if (late && !dropped) {
      add(map, "rect", { x: x - 9, y: y - 9, width: 18, height: 18, fill: "none", stroke: "#B00" });
    }
    const dot = add(map, "circle", { class: "ud", cx: x, cy: y, r: 5, stroke: blocked ? BLOCKED : "#333",
      "stroke-width": blocked ? 2 : 1, fill: offload && !split ? colour : "white" });
    const mark = (name, shape, attributes) => add(map, shape, { class: name, "pointer-events": "none", ...attributes });
    if (split) mark("split", "path", { d: `M${x} ${y - 5}a5 5 0 0 0 0 10z`, fill: colour });
    if (held) {
      mark("held", "circle", { cx: x, cy: y, r: 7.5, fill: "none", stroke: "#E69F00", "stroke-width": 2, "stroke-dasharray": "3 2" });
    }
    if (dropped) mark("dropped", "path", { d: `M${x - 5} ${y - 5}l10 10m0 -10l-10 10`, stroke: "#B00", "stroke-width": 2 });
    const name = ud in IDS ? `UD ${ud} (${IDS[ud]})` : `UD ${ud}`;
    const server = FLEET && offload ? `, sent to ${siteName(uav)}` : "";
    add(dot, "title", {}, `${name}: ${Math.round(1000 * delay)} ms${server}${passedOn ? `, computed by ${siteName(host)}` : ""}` +
      (blocked ? ", no line of sight" : ""));
  }
  if (HAS_CLOUD) {
    const [x, y] = CLOUD_PLACE;
    add(map, "rect", { class: "cloud", x: x - 27, y: y - 12, width: 54, height: 24, rx: 12, fill: udColour(CLOUD), stroke: "#333" });
    add(map, "text", { x, y: y + 4, "font-size": 13, "text-anchor": "middle" }, "cloud");
  }
  // The UAVs are drawn last, over any station.
  for (const [uav, [x, y]] of [...uavs.entries()].sort(([a], [b]) => (a < UAVS) - (b < UAVS))) {
    const shape = uav < UAVS ? { class: "uav", d: `M${x} ${y - 11}l10 18h-20z` } : { class: "station", d: `M${x} ${y - 11}l11 11l-11 11l-11 -11z` };
    add(map, "path", { ...shape, fill: uavColour(uav), "fill-opacity": uav < UAVS ? 1 : 0.7, stroke: "#333" });
    if (FLEET) add(map, "text", { x: x + 9, y: y - 5, "font-size": 14, "font-weight": "bold" }, `${uav}`);
    if (uav >= UAVS) continue;
    const [height, speed] = frame.flights[uav];
    add(map, "text", { class: "flight", x, y: y + 21, "font-size": 12, "text-anchor": x > 520 ? "end" : "middle",
      stroke: "white", "stroke-width": 3, "paint-order": "stroke" }, `${height} m, ${speed} m/s`);
  }
  const count = (column) => frame.tasks.filter((task) => task[column]).length;
  status.textContent = `Slot ${frame.slot}: ${count(3)} of ${frame.tasks.length} tasks offloaded, ` +
    ["split", "held", "dropped"].map((fate, i) => (count(9 + i) ? `${count(9 + i)} ${fate}, ` : "")).join("") +
    (count(8) ? `${count(8)} with no line of sight, ` : "") + `${count(5)} late, cost ${frame.cost.toFixed(2)}`;
}

let timer = null;
play.onclick = () => {
  clearInterval(timer);
  timer = timer ? null : setInterval(() => {
    slider.value = (Number(slider.value) + 1) % FRAMES.length;
    draw();
  }, 250);
  play.textContent = timer ? "Pause" : "Play";
};
slider.max = FRAMES.length - 1;
slider.value = Math.max(0, FRAMES.findIndex((frame) => frame.tasks.length));
slider.oninput = draw;
draw();
