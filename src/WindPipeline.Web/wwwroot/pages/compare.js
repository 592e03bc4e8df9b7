import { finishedRuns, get, url } from "../api.js";
import { alert, choose, field, fill, h, latest, list, table } from "../dom.js";
import { layer, spread, windMap } from "../windmap.js";

const mostRows = 500;

export async function compare({ root, params, remember }) {
  const runs = await finishedRuns();
  if (runs.length < 2) {
    return fill(root, h("p", { class: "card" }, "Two finished runs are needed. ", h("a", { href: "#/runs" }, "Submit a job"), "."));
  }

  // A run is first set against the one before it of the same job.
  const later = runs.find(([id]) => id === params.get("after")) ?? runs[0];
  const job = ([, text]) => text.slice(text.indexOf(":"));
  const earlier = runs.find((run) => Number(run[0]) < Number(later[0]) && job(run) === job(later));
  const before = choose(h("select", { onchange: () => refresh() }), [["", "Choose a run"], ...runs], params.get("before") ?? earlier?.[0]);
  const after = choose(h("select", { onchange: () => refresh() }), runs, later[0]);
  const [body, fault] = [h("div"), alert()];
  fill(root, h("div", { class: "bar" }, field("Before", before), field("After", after)), fault, body);

  const refresh = latest(
    async () => {
      remember({ before: before.value, after: after.value });
      fault.textContent = "";
      fill(body, h("p", { role: "status" }, before.value ? "Comparing…" : "Choose the run to compare with."));
      if (!before.value) return null;
      const diff = await get(`diff/${before.value}/${after.value}`);
      if (!diff.files.includes("difference.svg")) return { diff, maps: [] };
      const second = await get("map", { run: diff.after });
      return { diff, maps: [await get("map", { run: diff.before }), second] };
    },
    (loaded) => loaded && show(body, loaded),
    (message) => {
      fault.textContent = message;
      fill(body);
    },
  );
  await refresh();
}

function show(body, { diff, maps }) {
  const file = (name) => url(`diff/${diff.before}/${diff.after}/files/${name}`);
  const sides = maps.map((_, i) =>
    h("section", { class: "card" }, h("h2", null, i === 0 ? `Before: run ${diff.before}` : `After: run ${diff.after}`)),
  );
  fill(
    body,
    h(
      "div",
      { class: "columns" },
      h("section", { class: "card" }, h("h2", null, "What changed"), list(diff.summary)),
      h("section", { class: "card" }, h("h2", null, "Which inputs differ"), list(diff.inputs)),
    ),
    h("div", { class: "columns" }, sides),
    h(
      "div",
      { class: "columns" },
      h(
        "section",
        { class: "card" },
        h("h2", null, diff.change_count > mostRows ? `The largest ${mostRows} of ${diff.change_count} changes` : "Changes"),
        table(
          "Changes",
          [
            ["Name", "locality"],
            ["Quantity", (row) => `${row.quantity}${row.unit && `, ${row.unit}`}`],
            ["Years", "return_period_y", 0],
            ["Before", "before", 2],
            ["After", "after", 2],
            ["%", "change_percent", 1],
            ["Zone", (row) => (row.zone_before === row.zone_after ? row.zone_after : `${row.zone_before} → ${row.zone_after}`)],
            ["Beyond 95%", (row) => ({ true: "yes", false: "no" })[row.beyond_uncertainty]],
          ],
          diff.changes.slice(0, mostRows),
        ),
        h("p", null, h("a", { href: file("changes.csv"), download: "" }, "All changes as CSV")),
      ),
      maps.length > 0 && h("section", { class: "card" }, h("img", { src: file("difference.svg"), alt: "The map of the differences" })),
    ),
  );

  // One colour scale serves both, if both show the same thing.
  const shown = maps.map((data) => layer(data, "view")[0].properties).map((view) => `${view.terrain} ${view.return_period_y}`);
  const drawings = sides.map((side, i) => windMap(side, i === 0 ? "Map before" : "Map after", {}, true));
  drawings.forEach((drawing, i) => drawing.show(maps[i], shown[0] === shown[1] ? spread(...maps) : spread(maps[i])));
  let isFollowing = false;
  drawings.forEach(({ map }, i) =>
    map.on("moveend", () => {
      if (isFollowing) return;
      isFollowing = true;
      drawings[1 - i].map.setView(map.getCenter(), map.getZoom(), { animate: false });
      isFollowing = false;
    }),
  );
}
