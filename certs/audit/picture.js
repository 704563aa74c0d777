// A decomposition in the plane of two of its variables. The variables between and before those are
// fixed, and the later ones are looked through. Floating point serves only the picture: which cell a
// point is in follows from the ends that the certificate gives its stacks.
const COLOURS = { eliminated: "#fbd9a8", false: "#e4e4e4", lifted: "#ffffff", true: "#9fd8b4" };
const MEANINGS = { eliminated: "eliminated", false: "false", lifted: "lifted; nothing over it is true", true: "true, or true somewhere over it" };
const WIDTH = 720, MARGIN = { left: 64, right: 16, top: 12, bottom: 44 };
// In pixels: how near a section the pointer counts as on it, and how far an arrow key moves it.
const REACH = 3, STRIDE = 12;
// The base of the first stack.
const SPACE = { index: [], point: [], fate: "lifted" };

// They lie between those of the derivative. One that is also the derivative's does not change sign.
function realRoots(coefficients) {
  const c = [...coefficients], largest = Math.max(...c.map(Math.abs));
  while (c.length && Math.abs(c.at(-1)) <= 1e-15 * largest) c.pop();
  if (c.length < 2 || c.length > 80) return [];
  if (c.length === 2) return [-c[0] / c[1]];
  const value = x => c.reduceRight((sum, a) => sum * x + a, 0);
  const isZero = x => Math.abs(value(x)) <= 1e-13 * c.reduceRight((sum, a) => sum * Math.abs(x) + Math.abs(a), 0);
  const bound = 1 + 2 * Math.max(...c.slice(0, -1).map((a, i) => Math.abs(a / c.at(-1)) ** (1 / (c.length - 1 - i))));
  const ends = [-bound, ...realRoots(c.slice(1).map((a, i) => a * (i + 1))), bound];
  const roots = [];
  for (let i = 1; i < ends.length; ++i) {
    let low = ends[i - 1], high = ends[i];
    const start = Math.sign(value(low));
    if (isZero(low)) roots.push(low);
    if (isZero(low) || isZero(high) || start === Math.sign(value(high))) continue;
    for (let k = 0; k < 60 && high - low > 1e-14 * Math.abs(low); ++k) {
      const middle = (low + high) / 2;
      if (Math.sign(value(middle)) === start) low = middle; else high = middle;
    }
    roots.push(low);
  }
  return roots;
}

// The cells over a base, each with its ends over a point of that base.
function stackAt(cad, base, point) {
  const level = point.length, known = new Map();
  const atSample = point.every((x, i) => x === base.point[i]);
  const height = (end, otherwise) => {
    if (!end) return otherwise;
    const [curve, root, recorded] = end;
    if (atSample) return recorded;
    if (!known.has(curve)) {
      const c = [];
      for (const [coefficient, exponents] of cad.curves[curve].terms) {
        while (c.length <= exponents[level]) c.push(0);
        c[exponents[level]] += point.reduce((product, x, i) => product * x ** exponents[i], coefficient);
      }
      known.set(curve, realRoots(c));
    }
    return known.get(curve)[root - 1] ?? NaN;
  };
  return lookup(cad).stacks.get(String(base.index)).map(cell => ({ cell, low: height(cell.ends[0], -Infinity), high: height(cell.ends[1], Infinity) }));
}

// A section that is within reach comes before the sector around the value.
function pick(stack, value, reach) {
  const sections = stack.filter(({ cell, low }) => Math.abs(low - value) <= reach && isSection(cell));
  sections.sort((a, b) => Math.abs(a.low - value) - Math.abs(b.low - value));
  return sections[0] ?? stack.find(({ cell, low, high }) => low <= value && value <= high && !isSection(cell));
}

function roundTicks(low, high, most) {
  const unit = 10 ** Math.floor(Math.log10((high - low) / most));
  const step = unit * [1, 2, 5, 10].find(factor => (high - low) / (unit * factor) <= most);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => +((first + i) * step).toPrecision(14));
}

class Picture {
  constructor(cad) {
    this.cad = cad;
    this.firstStack = stackAt(cad, SPACE, []);
    this.isLine = cad.levels.length === 1;
    this.height = this.isLine ? 60 : 480;
    this.axes = [0, this.isLine ? 0 : 1];
    this.hasTrue = new Set(cad.cells.filter(cell => cell.fate === "true").flatMap(cell => cell.index.map((_, i) => String(cell.index.slice(0, i + 1)))));
    const start = cad.cells.find(cell => cell.fate === "true") ?? cad.cells.reduce((a, b) => b.index.length > a.index.length ? b : a);
    this.fixed = cad.levels.map((_, i) => start.point[i] ?? 0);
    this.canvas = element("canvas", "");
    Object.assign(this.canvas, { width: WIDTH + MARGIN.left + MARGIN.right, height: this.height + MARGIN.top + MARGIN.bottom, tabIndex: 0 });
    this.canvas.setAttribute("role", "application");
    this.canvas.setAttribute("aria-label", "The cells. Arrow keys move the pointer, Enter opens a cell, plus and minus zoom, and 0 shows all.");
    this.status = element("div", "status");
    this.status.setAttribute("aria-live", "polite");
    this.argument = element("div", "argument");
    this.controls = element("div", "");
    this.listen();
    this.showAll();
  }

  node() {
    const keys = Object.entries(COLOURS).flatMap(([fate, colour]) => {
      const key = element("span", "key");
      key.style.background = colour;
      return [key, MEANINGS[fate]];
    });
    const help = "A click or Enter opens a cell, marks its sample, and frames the box that eliminated it. Drag, or Shift and an arrow, to pan; wheel, + or − to zoom.";
    return element("figure", "", this.controls, this.canvas, element("figcaption", "", ...keys, element("div", "", help)), this.status, this.argument);
  }

  // The cell at a point of the plane as far as it was lifted, with the stack of the second axis if it gets there.
  descend(x, reach) {
    const [first, second] = this.axes, point = [];
    let cell = SPACE;
    while (cell.fate === "lifted" && (this.isLine || point.length < second)) {
      const value = point.length === first ? x : this.fixed[point.length];
      const found = pick(cell === SPACE ? this.firstStack : stackAt(this.cad, cell, point), value, point.length === first ? reach : 1e-6 * Math.abs(value));
      if (!found) return {};
      cell = found.cell;
      point.push(isSection(cell) ? found.low : value);
    }
    return { cell, stack: cell.fate === "lifted" ? stackAt(this.cad, cell, point) : null };
  }

  cellAt([column, row]) {
    const { cell, stack } = this.descend(this.valueAt(0, column), REACH * this.unit(0));
    return stack ? pick(stack, this.valueAt(1, row), REACH * this.unit(1))?.cell : cell;
  }

  unit(axis) { return (this.view[axis][1] - this.view[axis][0]) / (axis ? this.height : WIDTH); }
  valueAt(axis, pixel) { return this.view[axis][0] + this.unit(axis) * (axis ? this.height - pixel : pixel); }
  pixelOf(axis, value) {
    const size = axis ? this.height : WIDTH, offset = Math.min(size + 9, Math.max(-9, (value - this.view[axis][0]) / this.unit(axis)));
    return axis ? size - offset : offset;
  }
  colourOf(cell) { return COLOURS[this.hasTrue.has(String(cell.index)) ? "true" : cell.fate]; }

  // The view has the samples of both levels, but for a few that lie far out.
  showAll() {
    this.view = this.axes.map(level => {
      const values = this.cad.cells.filter(cell => cell.index.length === level + 1).map(cell => cell.point[level]).sort((a, b) => a - b);
      const spare = Math.floor(values.length / 20);
      const low = Math.min(-1, values[spare] ?? 0), high = Math.max(1, values.at(-1 - spare) ?? 0);
      return [low - (high - low) / 12, high + (high - low) / 12];
    });
    this.showControls();
    this.draw();
  }

  showControls() {
    const names = this.cad.levels.map(level => level.variable);
    const button = (text, act) => Object.assign(element("button", "", text), { onclick: act });
    const nodes = [button("Zoom in", () => this.zoom(0.5)), button("Zoom out", () => this.zoom(2)), button("Show all", () => this.showAll())];
    if (names.length > 2 && !this.chooser) {
      const pairs = names.flatMap((_, i) => names.slice(i + 1).map((_, k) => [i, i + 1 + k]));
      this.chooser = element("select", "", ...pairs.map(([i, j]) => element("option", "", `${names[i]} and ${names[j]}`)));
      this.chooser.onchange = () => { this.axes = pairs[this.chooser.selectedIndex]; this.showAll(); };
    }
    if (!this.fields) {
      this.fields = element("span", "");
      this.controls.append(...nodes, ...(this.chooser ? [element("label", "", "Show ", this.chooser)] : []), this.fields);
    }
    this.fields.replaceChildren(...names.slice(0, this.axes[1]).flatMap((name, i) => {
      if (i === this.axes[0]) return [];
      const field = Object.assign(element("input", ""), { type: "number", step: "any", value: this.fixed[i] });
      field.oninput = () => { if (field.value !== "") { this.fixed[i] = +field.value; this.draw(); } };
      return [element("label", "", `at ${name} = `, field)];
    }));
  }

  paintCells(pen) {
    const paint = (colour, ...box) => { pen.fillStyle = colour; pen.fillRect(...box); };
    const isChosen = cell => this.chosen && String(this.chosen.index.slice(0, cell.index.length)) === String(cell.index);
    const fill = (cell, column, top, bottom) => {
      paint(this.colourOf(cell), column, top, 1, bottom - top);
      if (isChosen(cell)) paint("rgba(36, 87, 166, .25)", column, top, 1, bottom - top);
    };
    let previous = {};
    for (let column = 0; column < WIDTH; ++column) {
      const here = this.descend(this.valueAt(0, column + 0.5), -1), { cell, stack } = here;
      if (!cell) continue;
      if (!stack) fill(cell, column, 0, this.height);
      const sectors = (stack ?? []).filter(own => !isSection(own.cell));
      for (const own of sectors) fill(own.cell, column, this.pixelOf(1, own.high), this.pixelOf(1, own.low));
      here.rows = sectors.slice(1).map(own => this.pixelOf(1, own.low));
      here.rows.forEach((row, i) => {
        const last = previous.cell === cell ? previous.rows[i] : row;
        const section = this.cad.projection === "lazard" && stack[2 * i + 1].cell;
        const isTrue = section && this.hasTrue.has(String(section.index));
        paint(isTrue ? "#0a7a3c" : "#666", column, Math.min(row, last) - 0.5, 1, Math.abs(row - last) + (isTrue ? 2 : 1));
      });
      if (previous.cell && previous.cell !== cell) paint("rgba(0, 0, 0, .2)", column, 0, 1, this.height);
      previous = here;
    }
  }

  paintChosen(pen) {
    const [first, second] = this.axes, done = lookup(this.cad).eliminations.get(this.chosen.step);
    Object.assign(pen, { strokeStyle: "#b86200", lineWidth: 2, fillStyle: "#2457a6" });
    if (done) {
      const [left, right] = done.box[first], [bottom, top] = this.isLine ? [] : done.box[second];
      const x = this.pixelOf(0, left ?? -Infinity), y = this.pixelOf(1, top ?? Infinity);
      pen.strokeRect(x - 2, y - 2, this.pixelOf(0, right ?? Infinity) - x + 4, this.pixelOf(1, bottom ?? -Infinity) - y + 4);
    }
    const { point } = this.chosen;
    if (first >= point.length) return;
    pen.fillRect(this.pixelOf(0, point[first]) - 3, (this.isLine || second >= point.length ? this.height / 2 : this.pixelOf(1, point[second])) - 3, 6, 6);
  }

  paintAxes(pen) {
    Object.assign(pen, { strokeStyle: "#888", lineWidth: 1, fillStyle: "#1c1c1c", font: "13px sans-serif", textAlign: "center" });
    pen.strokeRect(0, 0, WIDTH, this.height);
    this.ticks = [roundTicks(...this.view[0], 10), this.isLine ? [] : roundTicks(...this.view[1], 10)];
    for (const x of this.ticks[0]) {
      pen.fillRect(this.pixelOf(0, x), this.height, 1, 5);
      pen.fillText(x, this.pixelOf(0, x), this.height + 19);
    }
    pen.fillText(this.cad.levels[this.axes[0]].variable, WIDTH / 2, this.height + 38);
    if (!this.isLine) pen.fillText(this.cad.levels[this.axes[1]].variable, 12 - MARGIN.left, this.height / 2 - 12);
    pen.textAlign = "right";
    for (const y of this.ticks[1]) {
      pen.fillRect(-5, this.pixelOf(1, y), 5, 1);
      pen.fillText(y, -8, this.pixelOf(1, y) + 4);
    }
  }

  draw() {
    const pen = this.canvas.getContext("2d");
    pen.setTransform(1, 0, 0, 1, 0, 0);
    pen.clearRect(0, 0, this.canvas.width, this.canvas.height);
    pen.translate(MARGIN.left, MARGIN.top);
    pen.save();
    pen.beginPath();
    pen.rect(0, 0, WIDTH, this.height);
    pen.clip();
    this.paintCells(pen);
    if (this.chosen) this.paintChosen(pen);
    pen.restore();
    this.paintAxes(pen);
    this.image = pen.getImageData(0, 0, this.canvas.width, this.canvas.height);
  }

  // Moving the pointer repaints nothing but the cross that the keyboard has in its place.
  point(pixel, withCross) {
    this.pointer = pixel;
    const pen = this.canvas.getContext("2d"), cell = this.cellAt(pixel);
    pen.putImageData(this.image, 0, 0);
    pen.fillStyle = "#2457a6";
    if (withCross) for (const [w, h] of [[15, 1], [1, 15]]) pen.fillRect(pixel[0] - (w - 1) / 2, pixel[1] - (h - 1) / 2, w, h);
    if (!cell) return this.status.replaceChildren("No cell of the certificate is here.");
    const place = layersOf(this.cad, cell).map(layer => roughly(this.cad, layer)).join(", ");
    this.status.replaceChildren(tag(`cell (${cell.index})`), math(`${cell.fate}; ${cell.index.length > 1 ? "over its sample, " : ""}${place}`));
  }

  open(pixel) {
    this.chosen = this.cellAt(pixel);
    this.chosen?.point.forEach((x, i) => { if (i >= this.axes[1] || i === this.axes[0]) this.fixed[i] = x; });
    const heading = cell => element("h2", "", `Cell (${cell.index}): ${cell.fate}`);
    this.argument.replaceChildren(...(this.chosen ? [heading(this.chosen), ...argumentNodes(this.cad, this.chosen)] : []));
    this.draw();
  }

  zoom(factor, pixel = [WIDTH / 2, this.height / 2]) {
    const view = this.view.map((ends, axis) => ends.map(end => this.valueAt(axis, pixel[axis]) + factor * (end - this.valueAt(axis, pixel[axis]))));
    if (view.every(([low, high]) => high - low > 1e-11 * Math.abs(low) + 1e-30 && high - low < 1e30)) this.view = view;
    this.draw();
  }

  pan([right, down]) {
    this.view = this.view.map((ends, axis) => ends.map(end => end + this.unit(axis) * (axis ? -down : right)));
    this.draw();
  }

  press(event) {
    const arrows = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }, arrow = arrows[event.key];
    let pixel = this.pointer ?? [WIDTH / 2, this.height / 2];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (arrow && event.shiftKey) {
      this.pan(arrow.map(step => 5 * STRIDE * step));
    } else if (arrow) {
      pixel = pixel.map((x, axis) => Math.min(axis ? this.height : WIDTH, Math.max(0, x + STRIDE * arrow[axis])));
    } else if (event.key === "Enter" || event.key === " ") {
      this.open(pixel);
    } else if (["+", "=", "-"].includes(event.key)) {
      this.zoom(event.key === "-" ? 2 : 0.5, pixel);
    } else if (event.key === "0") {
      this.showAll();
    } else {
      return;
    }
    event.preventDefault();
    this.point(pixel, true);
  }

  listen() {
    const canvas = this.canvas;
    const pixelOf = event => {
      const box = canvas.getBoundingClientRect(), scale = canvas.width / box.width;
      return [(event.clientX - box.left) * scale - MARGIN.left, (event.clientY - box.top) * scale - MARGIN.top];
    };
    let grip = null, dragged = false;
    canvas.onpointerdown = event => { grip = pixelOf(event); dragged = false; };
    canvas.onpointerup = canvas.onpointerleave = () => { grip = null; };
    canvas.onpointermove = event => {
      const pixel = pixelOf(event);
      if (grip && (dragged || Math.hypot(grip[0] - pixel[0], grip[1] - pixel[1]) > REACH)) {
        dragged = true;
        this.pan([grip[0] - pixel[0], grip[1] - pixel[1]]);
        grip = pixel;
      }
      this.point(pixel, false);
    };
    canvas.onclick = event => dragged || this.open(pixelOf(event));
    canvas.addEventListener("wheel", event => { event.preventDefault(); this.zoom(event.deltaY > 0 ? 1.25 : 0.8, pixelOf(event)); }, { passive: false });
    canvas.onkeydown = event => this.press(event);
  }
}

function picture(cad) {
  const own = new Picture(cad);
  return Object.assign(own.node(), { picture: own });
}
