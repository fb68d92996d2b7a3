/* The calculator's page: it sizes the duty as it is typed, keeps it in the address, and hands it out as files. */
"use strict";

(() => {
  const { el, units, remember, formatQuantity } = Beltbook;
  const { status, follow, draw, button, copyButton, download } = Beltbook.live;
  const { form, results, drawing } = Calculator;
  const { examples: EXAMPLES, answers: ANSWERS, suited: SUITED } = BeltbookData.calculator;
  const TYPING_PAUSE_MS = 200;
  // A half-typed name or marking is refused, and the suggestions that come with that are slow.
  const NAME_PAUSE_MS = 700;
  const byId = (id) => document.getElementById(id);
  const python = Beltbook.python("calculator");
  const { check: marking, superseded } = byId("filters").elements;
  const menus = [...byId("filters").querySelectorAll("select")];
  const parts = new Set();

  let pick = "";
  let isExample = false;
  let shown = null;

  function request() {
    const chosen = [...menus.filter((menu) => menu.value), ...(superseded.checked ? [superseded] : [])];
    const asked = { duty: form.read(), filters: Object.fromEntries(chosen.map(({ name, value }) => [name, value])), units: units() };
    return marking.value.trim() ? { ...asked, marking: marking.value.trim() } : { ...asked, pick, parts: [...parts] };
  }

  function query() {
    const { duty, filters, marking: check } = request();
    return new URLSearchParams({ ...duty, ...filters, ...(check ? { check } : pick && { pick }) });
  }

  const address = () => new URL(`?${query()}`, location).href;

  function loadExample(duty) {
    form.write(duty);
    form.showIn(units());
    isExample = true;
  }

  /** A link without any duty opens an example. What a link holds that the form cannot is named, never just dropped. */
  function loadAddress() {
    const given = new URLSearchParams(location.search);
    const asked = given.get("kind")?.toLowerCase() ?? "";
    const kind = Object.hasOwn(EXAMPLES, asked) ? asked : Object.keys(EXAMPLES)[0];
    const suited = Object.hasOwn(SUITED, given.get("section")) && SUITED[given.get("section")];
    isExample = ![...form.fields.keys()].some((key) => given.has(key));
    if (isExample) loadExample(suited && [suited.kind, ""].includes(asked) ? suited : EXAMPLES[kind]);
    else form.write({ ...Object.fromEntries(given), kind });
    for (const menu of menus) form.choose(menu, given.get(menu.name) ?? "");
    [pick, marking.value, superseded.checked] = [given.get("pick") ?? "", given.get("check") ?? "", given.has("superseded")];
    const taken = query();
    const ignored = [...given].filter(([key, value]) => value.trim() && (key === "kind" ? asked !== kind : !taken.has(key)));
    byId("ignored").hidden = !ignored.length;
    byId("ignored").textContent = `Not used from the link: ${ignored.map((pair) => pair.join(" = ").slice(0, 80)).join("; ")}.`;
    form.element.parentElement.classList.toggle("answer-first", !isExample || given.has("check"));
    byId("results").classList.toggle("checking", given.has("check"));
    if (given.get("check") === "") marking.focus();
    preview();
    return update();
  }

  /** An example's answer was worked out when the site was built, and is shown while the worker starts. */
  function preview() {
    const asked = request();
    if (!isExample || asked.marking || asked.pick || asked.units !== "metric" || Object.keys(asked.filters).length) return;
    show(ANSWERS[asked.duty.kind], asked);
    byId("answer").inert = false;
    byId("results").classList.add("previewed");
  }

  function show(answer, asked) {
    shown = { answer, asked };
    form.showRefusal();
    const isLost = asked.pick && answer.picked && answer.pick !== asked.pick;
    const aside = [isExample && "This is an example: type your own figures.", isLost && "The belt that you picked no longer fits."].filter(Boolean);
    status.replaceChildren(el("b", {}, answer.headline), " ", el("small", {}, aside.join(" ")));
    glance(answer.headline, answer.pick === answer.recommended?.picks[0] && answer.picked?.belt);
    const actions = [copyButton("Copy link", address), !asked.marking && button("Print sheet", print), button("Download duty", save)];
    const change = button("Change", () => form.element.scrollIntoView(), { class: "pointer" });
    draw(
      el("p", { class: "quiet duty-line" }, `For ${form.summary()}. `, change),
      asked.marking ? results.verdict(answer, actions) : results.selection(answer, apply, actions),
    );
  }

  /** On a narrow screen, the answer in a line at the foot of the form. */
  function glance(text, belt) {
    const tension = belt && `\n${results.percent(belt.utilisation)} used; tension to ${formatQuantity(Math.round(belt.span_tension_n), "N")}.`;
    byId("glance").firstElementChild.textContent = text + (tension || "");
  }

  function refuse(message) {
    shown = null;
    status.replaceChildren(el("span", { class: "error" }, form.showRefusal(message)));
    glance(status.textContent);
  }

  const ask = (asked) => python.ask(asked.marking ? "check" : "size", asked, asked.duty.kind);
  const { update, updateAfter } = follow({ request, ask, show, refuse });

  function changed(delay = 0) {
    byId("results").classList.remove("previewed");
    byId("ignored").hidden = true;
    remember(query());
    updateAfter(delay);
  }

  function apply(change) {
    form.change(change);
    [isExample, pick] = [false, ""];
    byId("results").focus({ preventScroll: true });
    changed();
  }

  /** What is shown once the results are those of the form; null if that is refused. */
  async function current() {
    if (JSON.stringify(shown?.asked) !== JSON.stringify(request())) await update();
    return shown;
  }

  /** Every value is written as the text that was typed, so the file is read exactly as the form was. */
  async function save() {
    if (!(await current())) return;
    const { duty, filters: { superseded: _, ...filters }, marking: checked } = shown.asked;
    const name = `${(duty.name ?? "").toLowerCase().match(/[a-z0-9]+/g)?.join("-").slice(0, 60) ?? duty.kind}.toml`;
    const options = Object.entries(filters).map(([key, value]) => ` --${key} ${value.replace(/\s+/g, "")}`).join("");
    const command = checked ? `check ${name} "${checked.replace(/[^\p{L}\p{N} ./,-]/gu, " ")}"` : `select ${name}${options}`;
    const lines = Object.entries(duty).map(([key, value]) => `${key} = ${JSON.stringify(value)}\n`);
    download(name, `# beltbook ${command}\n${lines.join("")}`, "application/toml");
  }

  /** The tab opens before the sheet is ready, since browsers let only a click itself open one. */
  async function print() {
    const tab = window.open();
    if (!tab) return alert("Allow this page to open a tab for the sheet.");
    if (!(await current())) return tab.close();
    const [{ asked: { parts: _, ...asked }, answer }, link] = [shown, address()];
    try {
      tab.document.write(await python.ask("sheet", asked));
    } catch (failure) {
      return tab.document.body.append(`The sheet could not be made: ${failure.message}`);
    }
    tab.document.close();
    tab.document.querySelector(".answer").after(el("p", {}, el("a", { href: link }, "Open in the calculator")));
    if (answer.picked) {
      const layout = drawing(answer.picked.belt, answer.duty);
      layout.setAttribute("style", "display: block; width: 100%; max-width: 105mm; max-height: 45mm; margin: 0.5em auto");
      tab.document.querySelectorAll("h2")[1].after(layout);
    }
    tab.setTimeout(() => tab.print());
  }

  form.element.addEventListener("input", ({ target }) => {
    if (target.name === "kind") {
      if (isExample) loadExample(EXAMPLES[target.value]);
      form.arrange();
      pick = "";
    } else {
      isExample = false;
    }
    const pauseMs = target.list ? NAME_PAUSE_MS : TYPING_PAUSE_MS;
    changed(target.matches(".field input") ? pauseMs : 0);
    preview();
  });
  form.element.addEventListener("submit", (event) => {
    event.preventDefault();
    changed();
    // Enter in a field only sizes at once; the button itself also leads to the results, or to what is wrong.
    if (document.activeElement.matches(".field *")) return;
    const target = form.element.querySelector('[aria-invalid="true"]') ?? byId("results");
    target.focus({ preventScroll: true });
    target.scrollIntoView({ block: target.id === "results" ? "start" : "center" });
  });
  byId("clear").addEventListener("click", () => {
    form.write({ kind: form.read().kind });
    [isExample, pick] = [false, ""];
    changed();
  });
  byId("example").addEventListener("click", () => {
    loadExample(EXAMPLES[form.read().kind]);
    pick = "";
    changed();
  });
  byId("filters").addEventListener("input", ({ target }) => {
    pick = "";
    changed(target === marking ? NAME_PAUSE_MS : 0);
  });
  byId("filters").addEventListener("submit", (event) => {
    event.preventDefault();
    changed();
  });
  byId("answer").addEventListener("input", ({ target }) => {
    pick = target.value;
    changed();
  });
  byId("answer").addEventListener("click", ({ target, detail: isByPointer }) => {
    if (target.matches(":is(.ranking, .recommended) :is(td, td *)")) target.closest("tr").querySelector("input").click();
    // The long list stands far below the card that it changes.
    if (isByPointer && target.closest(".ranking tbody")) byId("results").scrollIntoView();
  });
  byId("answer").addEventListener("toggle", ({ target: { id, open } }) => {
    if (open === parts.has(id) || marking.value.trim()) return;
    parts[open ? "add" : "delete"](id);
    if (open) update();
  }, true);
  document.addEventListener("beltbook:units", () => {
    form.showIn(units());
    update();
  });
  addEventListener("popstate", loadAddress);

  loadAddress();
})();
