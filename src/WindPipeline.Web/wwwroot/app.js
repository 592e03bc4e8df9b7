// Shows the page that the address names. All that a view depends on stands in its address, so any view can be shared.
import { h } from "./dom.js";
import { calculator } from "./pages/calculator.js";
import { compare } from "./pages/compare.js";
import { map } from "./pages/map.js";
import { run } from "./pages/run.js";
import { runs } from "./pages/runs.js";
import { station } from "./pages/station.js";

const pages = new Map(Object.entries({ map, station, calculator, runs, run, compare }));
let leaving = new AbortController();

async function show() {
  const [path, query] = location.hash.slice(2).split("?");
  const name = pages.has(path) ? path : "map";
  const root = h("div");
  leaving.abort();
  const { signal } = (leaving = new AbortController());
  document.title = `${name[0].toUpperCase()}${name.slice(1)} · WindPipeline`;
  for (const link of document.querySelectorAll("nav a")) {
    link.ariaCurrent = link.hash.startsWith(`#/${name}`) ? "page" : null;
  }

  const params = new URLSearchParams(query);
  const remember = (changes) => {
    for (const [key, value] of Object.entries(changes)) {
      value === null || value === "" ? params.delete(key) : params.set(key, value);
    }
    if (!signal.aborted) history.replaceState(null, "", `#/${name}?${params}`);
  };
  document.querySelector("main").replaceChildren(root);
  try {
    await pages.get(name)({ root, params, remember, signal });
  } catch (fault) {
    root.append(h("p", { class: "error", role: "alert" }, fault.message));
  }
}

addEventListener("hashchange", show);
show();
