/* What the pages that run Python share: results that follow a form, and the buttons that hand them out. */
"use strict";

Beltbook.live = (() => {
  const { el, Refusal } = Beltbook;
  const results = document.getElementById("results");
  const status = document.getElementById("status");
  const answer = document.getElementById("answer");
  // What is half typed is usually wrong, so a refusal waits until the typing has paused for this long.
  const REFUSAL_PAUSE_MS = 600;

  const sentence = (text) => text.charAt(0).toUpperCase() + text.slice(1);
  const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

  /**
   * Gives `update`, which resolves once the results are those of the form as it stands. Python is asked one question
   * at a time, and what is typed meanwhile is asked next. After a refusal the last results stay, dimmed.
   * `updateAfter` first waits for a pause of some milliseconds in the typing.
   */
  function follow({ request, ask, show, refuse }) {
    let asking = null;
    let pause;
    let typedAt = -Infinity;
    document.addEventListener("input", () => (typedAt = performance.now()), true);
    document.addEventListener("submit", () => (typedAt = -Infinity), true);

    async function askUntilCurrent() {
      for (let isCurrent = false; !isCurrent; ) {
        const asked = request();
        const isStill = () => JSON.stringify(asked) === JSON.stringify(request());
        try {
          const result = await ask(asked);
          setStale(false);
          show(result, asked);
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
          while (isStill() && performance.now() < typedAt + REFUSAL_PAUSE_MS) await sleep(50);
          if (!isStill()) continue;
          setStale(true);
          refuse(error.message, asked);
        }
        isCurrent = isStill();
      }
      clearTimeout(pause);
    }

    function update() {
      results.setAttribute("aria-busy", true);
      asking ??= askUntilCurrent()
        .catch(showFailure)
        .finally(() => {
          asking = null;
          results.setAttribute("aria-busy", false);
        });
      return asking;
    }

    function updateAfter(ms) {
      results.setAttribute("aria-busy", true);
      clearTimeout(pause);
      pause = setTimeout(update, ms);
    }

    return { update, updateAfter };
  }

  /** Results that no longer belong to the form can be seen, but not copied or used. */
  function setStale(isStale) {
    answer.inert = isStale;
  }

  function showFailure(failure) {
    const advice = ["Reload it. ", el("code", {}, `beltbook ${results.dataset.command}`), " does the same job in a terminal."];
    setStale(false);
    status.replaceChildren(el("span", { class: "error" }, "This page has failed."));
    answer.replaceChildren(el("p", {}, advice), el("pre", { class: "failure" }, failure.message));
  }

  /** Replace the results. What was unfolded stays so, and the keyboard keeps its place. */
  function draw(...content) {
    const unfolded = [...answer.querySelectorAll("details[open]")].map((details) => details.id);
    const focused = answer.contains(document.activeElement) && document.activeElement.id;
    answer.replaceChildren(el("div", {}, content));
    for (const id of unfolded) document.getElementById(id)?.setAttribute("open", "");
    if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
  }

  const folded = (id, summary, ...content) => el("details", { id }, el("summary", { id: `${id}-summary` }, summary), content);

  function button(label, action, attributes = {}) {
    const made = el("button", { type: "button", class: "button", ...attributes }, label);
    made.addEventListener("click", () => action(made));
    return made;
  }

  /** Where the clipboard is refused, the text is offered for copying by hand. */
  function copyButton(label, text, attributes) {
    const copy = async (pressed) => {
      try {
        await navigator.clipboard.writeText(text());
        pressed.textContent = "Copied";
        setTimeout(() => (pressed.textContent = label), 1500);
      } catch {
        prompt("Copy this:", text());
      }
    };
    return button(label, copy, { "aria-live": "polite", ...attributes });
  }

  function download(name, text, type) {
    el("a", { href: URL.createObjectURL(new Blob([text], { type })), download: name }).click();
  }

  /** An order description, with a button that copies it. */
  function orderLine(text) {
    const [, name, rest] = /^(.*?: )?(.*)$/s.exec(text);
    return el("div", { class: "order" }, el("span", {}, name && el("b", {}, name), rest), copyButton("Copy", () => text));
  }

  /** A table that Python has worded. A row is its cells, or one text across the table. */
  function textTable({ title, headings, rows, right }, kind = "") {
    const cell = (text, index) => (right.includes(index) || index === 0 ? text : { text });
    const band = (text) => el("tr", { class: "band" }, el("th", { scope: "rowgroup", colspan: headings.length }, el("span", {}, text)));
    const body = rows.map((row) => (Array.isArray(row) ? row.map(cell) : band(row)));
    return [title && el("p", { class: "caption" }, title), Beltbook.table(title || headings[0], headings.map(cell), body, kind)];
  }

  return { status, follow, draw, folded, button, copyButton, download, orderLine, textTable, sentence };
})();
