/* A side view of the picked belt's layout. It carries its own colours, so that the printed sheet can take it as it is. */
"use strict";

Calculator.drawing = (() => {
  const { svg: shape, formatQuantity } = Beltbook;
  // On a phone the belt is drawn shorter, so that the text keeps its size.
  const bounds = () => ({ x: innerWidth < 500 ? 190 : 290, y: 190 });
  const sheetWidth = () => bounds().x + 190;
  const LARGEST_RADIUS = 44;
  // Centres further apart than this many radii are drawn shortened, or the pulleys would be dots.
  const LONGEST = 12;
  const THIN = { fill: "none", stroke: "var(--quiet, #555)", "stroke-width": 1 };
  const BELT = { fill: "none", stroke: "var(--accent, #111)", "stroke-width": 3, "stroke-linejoin": "round" };
  const PART = { fill: "var(--wash, #eee)", stroke: "var(--edge, #777)" };

  /** A sheet on which points are given along the travel and above it, from the first pulley's centre. */
  class Sheet {
    shapes = [];
    top = Infinity;
    bottom = -Infinity;

    constructor(degrees, length) {
      this.cos = Math.cos((degrees * Math.PI) / 180);
      this.sin = Math.sin((degrees * Math.PI) / 180);
      this.left = (sheetWidth() - length * this.cos) / 2;
      this.isSteep = Math.abs(degrees) > 25;
    }

    at(along, above, margin = 2) {
      const [x, y] = [this.left + along * this.cos - above * this.sin, -along * this.sin - above * this.cos];
      [this.top, this.bottom] = [Math.min(this.top, y - margin), Math.max(this.bottom, y + margin)];
      return [x, y];
    }

    path(d, style) {
      this.shapes.push(shape("path", { d, ...style }));
    }

    line(points, style = THIN, close = "") {
      this.path(`M${points.map((point) => this.at(...point)).join("L")}${close}`, style);
    }

    box(from, to, low, high, style = PART) {
      this.line([[from, low], [to, low], [to, high], [from, high]], style, "Z");
    }

    wheel(along, above, radius, isDriver = false) {
      const [cx, cy] = this.at(along, above, radius + 3);
      this.shapes.push(shape("circle", { cx, cy, r: radius, ...PART }));
      const hub = { fill: isDriver ? "currentColor" : "none", stroke: "currentColor" };
      this.shapes.push(shape("circle", { cx, cy, r: Math.min(3.5, radius / 3), ...hub }));
    }

    arrow(from, to, above) {
      const back = to - 7 * Math.sign(to - from);
      this.line([[from, above], [to, above]]);
      this.line([[back, above + 3], [to, above], [back, above - 3]]);
    }

    /** Lines of text that stay level, centred on a height. */
    text([x, y], lines, anchor = "middle") {
      const first = y - (lines.length - 1) * 7.5 + 4;
      [this.top, this.bottom] = [Math.min(this.top, first - 13), Math.max(this.bottom, first + lines.length * 15 - 8)];
      const style = { x, "text-anchor": anchor, fill: "currentColor" };
      this.shapes.push(...lines.map((line, index) => shape("text", { ...style, y: first + index * 15 }, line)));
    }

    /** Text beside the belt, on its upper or its lower side. */
    aside(along, above, lines) {
      const outward = above * this.sin > 0 ? "end" : "start";
      const gap = Math.sign(above) * (this.isSteep ? 6 + lines.length * 6 * this.cos : 4 + lines.length * 7.5 + Math.abs(this.sin) * 85);
      this.text(this.at(along, above + gap), lines, this.isSteep ? outward : "middle");
    }

    dimension(length, below, lines) {
      for (const end of [0, length]) this.line([[end, -6], [end, -below - 5]], { ...THIN, "stroke-dasharray": "6 2 1 2" });
      this.arrow(length / 2, 0, -below);
      this.arrow(length / 2, length, -below);
      this.aside(length / 2, -below, lines);
    }
  }

  const brief = (mm) => formatQuantity(Math.round(mm * 10) / 10, "mm");
  const pulley = (name, teeth, diameter) => [name, teeth && `${teeth} teeth`, `⌀ ${brief(diameter)}`].filter(Boolean);

  /** What moves and how fast, in words. */
  function motion(belt, duty) {
    const load = duty.load_kg ? `${formatQuantity(duty.load_kg, "kg")} at ` : "";
    const slope = duty.incline_deg ? `, ${formatQuantity(duty.incline_deg, "deg")}` : "";
    return [`${load}${formatQuantity(belt.speed_m_per_s, "m/s")}${slope}`];
  }

  /** The longest run that fits the picture at an incline. */
  function room(degrees) {
    const radians = (degrees * Math.PI) / 180;
    return Math.min(bounds().x / Math.abs(Math.cos(radians)), bounds().y / Math.abs(Math.sin(radians)));
  }

  /** The driver is on the right, and pulls the upper span. */
  function loop(belt, duty) {
    const degrees = duty.incline_deg ?? 0;
    const [driven, driver] = [belt.driven_diameter_mm / 2, belt.pulley_diameter_mm / 2];
    const centres = Math.min(belt.center_distance_mm, LONGEST * Math.max(driven, driver));
    const scale = Math.min(room(degrees) / (centres + driven + driver), LARGEST_RADIUS / Math.max(driven, driver));
    const [left, right, length] = [driven * scale, driver * scale, centres * scale];
    const sheet = new Sheet(degrees, length);
    const lean = (left - right) / length;
    const tangent = (along, radius, side) => [along + radius * lean, side * radius * Math.sqrt(1 - lean ** 2)];
    const height = (along) => (left - along * lean) / Math.sqrt(1 - lean ** 2);

    sheet.dimension(length, Math.max(left, right) + 22, [`${brief(belt.center_distance_mm)} between centres`]);
    sheet.wheel(0, 0, left);
    sheet.wheel(length, 0, right, true);
    const corners = [tangent(0, left, 1), tangent(length, right, 1), tangent(length, right, -1), tangent(0, left, -1)];
    const [a, b, c, d] = corners.map((point) => sheet.at(...point));
    sheet.path(`M${a}L${b}A${right},${right} 0 ${+(right > left)} 1 ${c}L${d}A${left},${left} 0 ${+(left > right)} 1 ${a}Z`, BELT);
    if (duty.tensioning === "constant-slack") sheet.wheel(length * 0.7, -height(length * 0.7) - 9, 7);
    if (centres < belt.center_distance_mm) {
      for (const side of [1, -1]) cut(sheet, length * 0.2, side * height(length * 0.2));
    }
    const middle = length / 2;
    const top = carried(sheet, duty.kind, middle, height(middle), Math.min(26, length / 4));
    const clear = Math.max(top, length < 190 ? Math.max(left, right) : height(middle - 60), height(middle + 60)) + 9;
    sheet.arrow(middle - 20, middle + 20, clear);
    if (duty.kind === "linear") sheet.arrow(middle, middle - 20, clear);
    sheet.aside(middle, clear, motion(belt, duty));

    const [[leftX, leftY], [rightX, rightY]] = [sheet.at(0, 0), sheet.at(length, 0)];
    const names = [pulley(duty.kind === "drive" ? "Driven" : "Idler", belt.driven_teeth, 2 * driven), pulley("Driver", belt.pulley_teeth, 2 * driver)];
    sheet.text([leftX - left - (degrees < -40 ? 32 : 10), leftY], names[0], "end");
    sheet.text([rightX + right + (degrees > 40 ? 32 : 10), rightY], names[1], "start");
    return sheet;
  }

  /** The mark of a length that is drawn shortened. */
  function cut(sheet, along, above) {
    sheet.box(along - 2, along + 2, above - 3, above + 3, { fill: "var(--paper, #fff)" });
    for (const edge of [-2.5, 2.5]) sheet.line([[along + edge - 2, above - 6], [along + edge + 2, above + 6]]);
  }

  /** What rides on the upper span; gives the height of its top. */
  function carried(sheet, kind, middle, height, half) {
    if (kind === "drive") return height;
    const [low, high] = kind === "linear" ? [height - 5, height + 10] : [height + 2, height + 24];
    sheet.box(middle - half, middle + half, low, high);
    return high;
  }

  /** The belt is clamped at both ends, and two idlers wrap it round the travelling driver. Not to scale. */
  function omega(belt, duty) {
    const degrees = duty.incline_deg ?? 0;
    const length = room(degrees);
    const sheet = new Sheet(degrees, length);
    const [middle, idler, driver] = [length / 2, 12, 22];
    const half = ((duty.wrap_deg ?? BeltbookData.calculator.omega_wrap_deg) * Math.PI) / 360;
    const [sin, cos, free] = [Math.sin(half), Math.cos(half), half > Math.PI / 2 ? 8 : 26];
    const apart = Math.max((idler + driver) * sin + free * cos, idler + 2);
    const rise = idler - (idler + driver) * cos + free * sin;
    const onIdler = (side) => sheet.at(middle + side * (apart - idler * sin), idler - idler * cos);
    const onDriver = (side) => sheet.at(middle + side * driver * sin, rise + driver * cos);

    sheet.dimension(length, 22, [`${brief(belt.center_distance_mm)} of free belt`]);
    for (const side of [-1, 1]) sheet.wheel(middle + side * apart, idler, idler);
    sheet.wheel(middle, rise, driver, true);
    sheet.path(
      `M${sheet.at(0, 0)}L${sheet.at(middle - apart, 0)}A${idler},${idler} 0 0 0 ${onIdler(-1)}L${onDriver(-1)}` +
        `A${driver},${driver} 0 ${+(half > Math.PI / 2)} 1 ${onDriver(1)}L${onIdler(1)}` +
        `A${idler},${idler} 0 0 0 ${sheet.at(middle + apart, 0)}L${sheet.at(length, 0)}`,
      BELT,
    );
    sheet.box(-20, 0, -7, 7);
    sheet.box(length, length + 20, -7, 7);
    const clear = Math.max(rise + driver, 2 * idler) + 10;
    sheet.arrow(middle, middle + 20, clear);
    sheet.arrow(middle, middle - 20, clear);
    sheet.aside(middle, clear, [pulley("Driver", belt.pulley_teeth, belt.pulley_diameter_mm).join(", "), ...motion(belt, duty)]);
    return sheet;
  }

  return (belt, duty) => {
    const sheet = duty.layout === "omega" ? omega(belt, duty) : loop(belt, duty);
    const words = sheet.shapes.filter((one) => one.tagName === "text").map((one) => one.textContent);
    const viewBox = `0 ${sheet.top - 2} ${sheetWidth()} ${sheet.bottom - sheet.top + 4}`;
    const frame = { viewBox, class: "layout", role: "img", "aria-label": `Layout: ${words.join(", ")}`, "font-size": 12.5 };
    return shape("svg", frame, ...sheet.shapes);
  };
})();
