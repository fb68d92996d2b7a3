/* A tool's form: its values with their units, kept in the address, with refusals at their fields. */
"use strict";

Beltbook.tool = (() => {
  const { el, units, unitOf, formatNumber, remember } = Beltbook;
  const { status, follow, draw, button, copyButton, download, textTable, sentence } = Beltbook.live;
  const form = document.getElementById("given");
  // A number, a fraction or a range, without a unit.
  const BARE = /^[-+−]?[\d.,½¼¾⅛⅜⅝⅞](?:[\d\s.,/½¼¾⅛⅜⅝⅞–-]|to)*$/;
  let system = units();

  const controls = () => [...form.elements].filter((control) => control.name);
  const unitName = (control) => (control.dataset.unit ? unitOf(control.dataset.unit)[system] : "");

  /** The fields that hold something. A bare number gains its unit, so that a link means the same to every reader. */
  function read() {
    const withUnit = (control, text) => (BARE.test(text) ? `${text} ${unitName(control)}`.trim() : text);
    const given = controls().filter((control) => control.value.trim());
    return Object.fromEntries(given.map((control) => [control.name, withUnit(control, control.value.trim())]));
  }

  /** Set some fields, and unfold those that are given a value. */
  function write(values) {
    for (const control of controls().filter(({ name }) => name in values)) {
      const text = values[control.name] ?? "";
      const figure = text.slice(0, -unitName(control).length).trim();
      control.value = text.endsWith(` ${unitName(control)}`) && BARE.test(figure) ? figure : text;
      if (text) control.closest("details")?.setAttribute("open", "");
    }
    showUnits();
  }

  /** The unit stands beside a field unless another is typed in it. */
  function showUnits() {
    for (const control of controls()) {
      control.parentElement.dataset.shownUnit = !control.value.trim() || BARE.test(control.value.trim()) ? unitName(control) : "";
    }
  }

  /** A length as a field takes it, to a step that suits the reader's units. */
  const typedLength = (mm) => (system === "inch" ? `${formatNumber(mm / 25.4, 9, 2)} in` : `${formatNumber(mm, 9, 1)} mm`);

  /** `data-one-of="group"` empties the group's other fields, except those that share its `group:side`. */
  function emptyAlternatives({ dataset: { oneOf }, name, value }) {
    if (!oneOf || !value.trim()) return;
    const [group, side] = oneOf.split(":");
    const isRival = (other) => other.dataset.oneOf?.split(":")[0] === group && (side ? other.dataset.oneOf !== oneOf : other.name !== name);
    for (const other of controls().filter(isRival)) other.value = "";
  }

  const labelOf = (control) => (control.labels[0]?.textContent ?? control.ariaLabel).replace(/^or (a )?/, "");

  /** A refusal opens with its key, and names others in backticks. `locate` may put a field's name in the key's place. */
  function showRefusal(message = "", locate = (text) => text) {
    const named = (name) => controls().find((control) => control.name === name);
    const inWords = (text) => text.replace(/`(\w+)`/g, (_, name) => (named(name) ? labelOf(named(name)).split(",")[0].toLowerCase() : name));
    const [, key, cause] = /^(\w+): (.*)$/s.exec(locate(message)) ?? [];
    const wrong = named(key);
    for (const control of controls()) {
      control.setAttribute("aria-invalid", control === wrong);
      control.closest(".field")?.querySelector(".error")?.replaceChildren(control === wrong ? sentence(inWords(cause)) : "");
    }
    wrong?.closest("details")?.setAttribute("open", "");
    const words = wrong ? `${labelOf(wrong)}: ${cause}` : message;
    status.replaceChildren(message && el("span", { class: "error" }, sentence(inWords(words))));
  }

  /**
   * Fill the form from the address or with an example, and keep the results in step with it. `request` turns the
   * form's values into the call's arguments, or null if there is nothing to ask. `ask` makes the calls, if the
   * function is not named as the job is. Gives the function to call after a script has changed the form.
   */
  function start({ job, ask = (call) => call(job), example = {}, prepare, request, show, locate, delay = 0, inAddress = true }) {
    const python = Beltbook.python(job);
    const { update, updateAfter } = follow({
      request: () => request(read()),
      ask: (asked) => asked && ask((name) => python.ask(name, asked, job)),
      show(result, asked) {
        showRefusal();
        show(result, asked);
      },
      refuse: (message) => showRefusal(message, locate),
    });

    function changed(wait = 0) {
      showUnits();
      if (inAddress) remember(new URLSearchParams(read()));
      updateAfter(wait);
    }

    form.addEventListener("input", ({ target }) => {
      emptyAlternatives(target);
      changed(delay);
    });
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      changed();
    });
    // A failure to start is reported by the first question.
    form.addEventListener("focusin", () => python.start(job).catch(() => {}));
    document.addEventListener("beltbook:units", () => {
      const values = read();
      system = units();
      write(values);
      update();
    });

    const given = Object.fromEntries(new URLSearchParams(location.search));
    // A layout's fields are made for its pulleys, so they must exist before the link's names can be known.
    prepare?.(given);
    const named = controls().filter(({ name }) => name in given);
    // A link that only names a tooth form or a belt keeps the rest of the example.
    const isBare = named.every(({ name }) => ["form", "belt"].includes(name) && name in example);
    const values = isBare ? { ...example, ...given } : given;
    prepare?.(values);
    write(values);
    update();
    return changed;
  }

  /** Python's drawing, whose texts it has escaped. */
  function drawing(svg, ...caption) {
    const picture = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
    return el("figure", { class: "drawing" }, picture, caption.length > 0 && el("figcaption", {}, caption));
  }

  /** The text of `geometry`, `layout` or `tension`, with a drawing under its first lines. */
  function showText({ headline, lines, warnings, tables, notes }, figure, ...actions) {
    status.replaceChildren(el("b", {}, headline));
    draw(
      lines.map((line) => el("p", {}, line)),
      figure,
      warnings.map((warning) => el("p", { class: "notice" }, warning)),
      tables.map((table) => textTable(table)),
      el("p", { class: "actions" }, copyButton("Copy link", () => new URL(`?${new URLSearchParams(read())}`, location).href), actions),
      notes.map((note) => el("p", { class: "quiet" }, note)),
    );
  }

  const svgButton = (name, svg) => button("Download SVG", () => download(`${name}.svg`, svg, "image/svg+xml"));

  return { form, start, read, write, typedLength, drawing, showText, svgButton };
})();
