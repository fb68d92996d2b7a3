/* What every page's script shares: elements from text, units, figures, sources and state in the address. */
"use strict";

const Beltbook = (() => {
  const { units: UNITS, statuses: STATUSES, sources: SOURCES } = BeltbookData.site;
  const ROOT = new URL("..", document.currentScript.src);
  const STORAGE_KEY = "beltbook.units";

  /** An element. Strings become text, so nothing from the data or the address is ever parsed as HTML. */
  const el = (name, attributes, ...children) => fill(document.createElement(name), attributes, children);
  const svg = (name, attributes, ...children) => fill(document.createElementNS("http://www.w3.org/2000/svg", name), attributes, children);

  function fill(element, attributes, children) {
    for (const [key, value] of Object.entries(attributes ?? {})) {
      if (value !== false && value != null) element.setAttribute(key, value === true ? "" : value);
    }
    element.append(...children.flat(Infinity).filter((child) => child !== false && child != null));
    return element;
  }

  const joined = (parts, separator) => parts.flatMap((part, index) => (index ? [separator, part] : [part]));

  /** The address of a path from the site's root. */
  const url = (path) => new URL(path, ROOT).href;

  const units = () => (document.documentElement.dataset.units === "inch" ? "inch" : "metric");

  function showUnits(system) {
    const previous = units();
    document.documentElement.dataset.units = system;
    for (const button of document.querySelectorAll("[data-set-units]")) {
      button.setAttribute("aria-pressed", button.dataset.setUnits === units());
    }
    if (units() !== previous) document.dispatchEvent(new CustomEvent("beltbook:units", { detail: units() }));
  }

  function setUnits(system) {
    try {
      localStorage.setItem(STORAGE_KEY, system);
    } catch {
      // Storage is blocked: the choice holds for this page only.
    }
    showUnits(system);
  }

  /** As `format_number` in schema/text/display.py. */
  function formatNumber(value, digits = 4, maxDecimals = 9) {
    let decimals = 0;
    while (decimals < maxDecimals && Math.abs(value) * 10 ** decimals < 10 ** (digits - 1)) decimals += 1;
    const scaled = Math.abs(value) * 10 ** decimals;
    const whole = Math.floor(scaled + 0.5 + Math.min(scaled * 1e-13, 1e-3));
    const figures = String(whole).padStart(decimals + 1, "0");
    const text = decimals ? `${figures.slice(0, -decimals)}.${figures.slice(-decimals)}`.replace(/\.?0*$/, "") : figures;
    return value < 0 && whole ? `-${text}` : text;
  }

  const unitOf = (unit) => UNITS[unit ?? "1"] ?? { metric: unit, inch: unit, scale: 1, zero: 0 };
  const toSystem = (value, unit, system) => (system === "inch" ? value * unitOf(unit).scale + unitOf(unit).zero : value);

  /** As `format_figure`: a metric value in a system's unit, without the unit. */
  function formatFigure(value, unit, system = units()) {
    const shown = toSystem(value, unit, system);
    const isLength = ["mm", "in"].includes(unitOf(unit)[system]) && Math.abs(shown) >= 0.01;
    return isLength ? formatNumber(shown, 6, 3) : formatNumber(shown);
  }

  function formatQuantity(value, unit, system = units()) {
    const label = unitOf(unit)[system];
    return formatFigure(value, unit, system) + (label === "" || label === "°" ? label : ` ${label}`);
  }

  /** Content that follows the unit switch: `write` is called with each system. */
  function both(write) {
    const [metric, inch] = [write("metric"), write("inch")];
    return metric === inch ? [metric] : [el("span", { class: "m" }, metric), el("span", { class: "i" }, inch)];
  }

  const quantity = (value, unit) => both((system) => formatQuantity(value, unit, system).replace(" ", "\u00a0"));
  const heading = (words, unit) => [words, " ", el("small", {}, both((system) => unitOf(unit)[system]))];

  /** Any content, with the status mark and the origin of a catalog value. */
  function traced(sourceId, value, content) {
    const mark = STATUSES[value.status].mark;
    const element = el("span", { class: `f ${value.status}` }, content ?? "no value", mark && el("sup", {}, mark));
    element.trace = [sourceId, value];
    return element;
  }

  /** A catalog Value, Text or Flag as the feed holds it, or a list of them. Pressing it shows its origin. */
  function figure(sourceId, value, unit, withUnit = false) {
    if (Array.isArray(value) && value.length) return joined(value.map((each) => figure(sourceId, each, unit)), ", ");
    if (value == null || Array.isArray(value)) return el("span", { class: "none", title: "not stated" }, "–");
    let content = value.value;
    if (typeof content === "boolean") content = content ? "yes" : "no";
    if (typeof content === "number") {
      content = withUnit ? quantity(content, unit) : both((system) => formatFigure(value.value, unit, system));
    }
    return traced(sourceId, value, content);
  }

  /** A link to a source, flagged if it is superseded or is not the vendor's own. */
  function source(sourceId) {
    const { name, path, warnings } = SOURCES[sourceId];
    const flags = warnings.map((word) => el("span", { class: "flag" }, word));
    return joined([el("a", { class: "source", href: url(path) }, name), ...flags], " ");
  }

  /** As `table` in site/rendering/markup.py. A cell is content, or `{ text: content }` for words. */
  function table(label, head, rows, kind = "") {
    const cell = (name, content, scope) =>
      content?.constructor === Object ? el(name, { scope, class: "text" }, content.text) : el(name, { scope }, content);
    const line = ([first, ...rest]) => el("tr", {}, cell("th", first, "row"), rest.map((each) => cell("td", each)));
    const grid = el(
      "table",
      { class: `data ${kind}` },
      el("thead", {}, el("tr", {}, head.map((each) => cell("th", each, "col")))),
      el("tbody", {}, rows.map((row) => (row instanceof Node ? row : line(row)))),
    );
    return watchOverflow(el("div", { class: "scroll", role: "group", "aria-label": label, tabindex: 0 }, grid));
  }

  // Headings can stay in view only while their table needs no sideways scrolling.
  // This is no class: the theme has rules for tables without one, so a change of class restyles every cell below it.
  const overflows = new ResizeObserver((entries) => {
    const frames = entries.map(({ target }) => target.closest(".scroll")).filter(Boolean);
    const fitting = frames.map((frame) => frame.firstElementChild.offsetWidth <= frame.clientWidth + 1);
    requestAnimationFrame(() => frames.forEach((frame, index) => frame.toggleAttribute("data-fits", fitting[index])));
  });

  function watchOverflow(frame) {
    overflows.observe(frame);
    overflows.observe(frame.firstElementChild);
    return frame;
  }

  /** What allowable tension means in each of some sources. */
  function bases(sourceIds) {
    const rows = BeltbookData.site.order
      .filter((id) => sourceIds.includes(id))
      .map((id) => [source(id), { text: [SOURCES[id].basis, " ", el("small", {}, `${SOURCES[id].standing}.`)] }]);
    return table("Rating bases", ["Source", { text: "Its allowable tension is" }], rows, "prose");
  }

  /** Put a page's state in its address, without adding to the history. */
  function remember(parameters) {
    const address = new URL(location);
    address.search = parameters;
    try {
      history.replaceState(null, "", address);
    } catch {
      // Safari refuses after a hundred changes in quick succession; the next one catches up.
    }
  }

  for (const button of document.querySelectorAll("[data-set-units]")) {
    button.addEventListener("click", () => setUnits(button.dataset.setUnits));
  }
  addEventListener("storage", (event) => event.key === STORAGE_KEY && showUnits(event.newValue));
  showUnits(units());
  document.querySelectorAll(".scroll").forEach(watchOverflow);

  return {
    el, svg, joined, url, units, setUnits, unitOf, toSystem, formatNumber, formatFigure, formatQuantity,
    both, quantity, heading, traced, figure, source, table, bases, remember,
  };
})();
