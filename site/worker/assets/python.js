/* The page's side of the worker in which Python runs. Nothing is fetched until a job is started or asked. */
"use strict";

/** Bad input, in the words of the Python that refused it. */
Beltbook.Refusal = class extends Error {};

/** A page has one worker for each job. */
Beltbook.python = (job) => (Beltbook.workers[job] ??= Beltbook.newWorker(job));
Beltbook.workers = {};

Beltbook.newWorker = (job) => {
  const { el, url, Refusal } = Beltbook;
  // Brython derives a path from the worker's address unless it is given one, and cannot for a page opened from disk.
  const PRELUDE = 'self.__BRYTHON__ = { brython_path: "file:///" };\n';
  // A call that lacks this many tooth forms of one list is going through them all.
  const FORMS_ONE_BY_ONE = 3;
  const waiting = [];
  const held = new Map();
  const listsHeld = new Set();
  let worker, started, partNames;

  function load(name) {
    return new Promise((resolve, reject) => {
      const script = el("script", { src: url(`python/${name}.js`) });
      script.onload = () => resolve(script.value);
      script.onerror = () => reject(new Error(`python/${name}.js could not be loaded`));
      document.head.append(script);
      script.remove();
    });
  }

  function send(kind, content) {
    worker.postMessage([kind, content]);
    return new Promise((resolve, reject) => waiting.push({ resolve, reject }));
  }

  async function launch() {
    const [[brython, glue], program, { heads, parts }] = await Promise.all(["interpreter", `jobs/${job}`, "heads"].map(load));
    partNames = parts;
    worker = new Worker(URL.createObjectURL(new Blob([PRELUDE, brython, "\n;", glue], { type: "text/javascript" })));
    worker.onmessage = ({ data }) => {
      const { resolve, reject } = waiting.shift();
      if ("failure" in data) reject(new Error(data.failure));
      else resolve(data.text);
    };
    worker.onerror = (event) => waiting.splice(0).forEach(({ reject }) => reject(new Error(event.message)));
    await send("start", { ...program, heads });
  }

  /** Give the worker a file of parts, once. One that did not arrive is sent for again by the next call. */
  function hold(name) {
    if (!held.has(name)) {
      const sent = Promise.all([load(name), started]).then(([parts]) => {
        for (const sourceAndPart of Object.keys(parts)) listsHeld.add(sourceAndPart.split("/")[1]);
        return send("hold", parts);
      });
      held.set(name, sent);
      sent.catch(() => held.delete(name));
    }
    return held.get(name);
  }

  /** Start the worker, and give it a bundle of the parts that the coming calls will read. */
  function start(bundle) {
    started ??= launch();
    return bundle ? hold(`bundles/${bundle}`) : started;
  }

  /** A part that is lacking, such as `belts/T5`, with those that the call would lack next. Each miss costs a new call. */
  function likelyNext(lacking, lacked) {
    const [list, form] = lacking.split("/");
    const isOfList = (part) => part.split("/")[0] === list;
    const isOfForm = (part) => form && part.split("/")[1] === form && listsHeld.has(part.split("/")[0]);
    const wantsWholeList = lacked.filter(isOfList).length >= FORMS_ONE_BY_ONE;
    return partNames.filter((part) => part === lacking || isOfForm(part) || (wantsWholeList && isOfList(part)));
  }

  /** Call one of the job's functions with arguments by name. Bad input rejects with a `Refusal`. */
  async function ask(name, given, bundle) {
    await start(bundle);
    const lacked = [];
    for (;;) {
      const { result, refusal, lacking } = JSON.parse(await send("call", { name, given: JSON.stringify(given) }));
      if (refusal !== undefined) throw new Refusal(refusal);
      if (lacking === undefined) return result;
      if (lacked.includes(lacking)) throw new Error(`python/parts/${lacking}.js is from another build of the site`);
      lacked.push(lacking);
      await Promise.all(likelyNext(lacking, lacked).map((part) => hold(`parts/${part}`)));
    }
  }

  return { start, ask };
};
