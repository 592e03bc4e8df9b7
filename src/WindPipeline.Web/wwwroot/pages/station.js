import { finishedRuns, link, rows, url } from "../api.js";
import { chart, colours } from "../chart.js";
import { alert, choose, field, fill, h, latest, number, table, warnings } from "../dom.js";

export async function station({ root, params, remember }) {
  const runs = await finishedRuns("wind-map");
  if (runs.length === 0) {
    return fill(
      root,
      h(
        "p",
        { class: "card" },
        "No wind-map run has finished yet. ",
        h("a", { href: "#/runs" }, "Submit one"),
        ", and its stations appear here.",
      ),
    );
  }

  const change = (changes) => {
    remember(changes);
    refresh();
  };
  const run = choose(h("select", { onchange: () => change({ run: run.value, station: null }) }), runs, params.get("run"));
  const list = h("select", { onchange: () => change({ station: list.value }) });
  const [body, fault] = [h("div"), alert()];
  fill(root, h("div", { class: "bar" }, field("Run", run), field("Station", list)), fault, body);

  const refresh = latest(
    async () => {
      const id = params.get("run") ?? run.value;
      const stations = await rows(id, "stations");
      const own = params.has("station") ? stations.find((row) => row.station === params.get("station")) : stations[0];
      if (!own) throw new Error(`Run ${id} has no station ${params.get("station")}.`);
      const tables = await Promise.all(
        ["maxima", "quality", "return_levels", "curves"].map((name) => rows(id, name, { station: own.station })),
      );
      return { id, stations, own, tables };
    },
    ({ id, stations, own, tables }) => {
      remember({ run: id, station: own.station });
      choose(
        list,
        stations.map((row) => [row.station, `${row.station} ${row.name}${row.used ? "" : " (not used)"}`]),
        own.station,
      );
      fault.textContent = "";
      fill(body, view(id, own, ...tables));
    },
    (message) => {
      fault.textContent = message;
      fill(body);
    },
  );
  await refresh();
}

function view(run, own, maxima, quality, levels, curve) {
  const timeOf = (block) => Number(block.slice(0, 4)) + (block.length > 4 ? (Number(block.slice(5)) - 0.5) / 12 : 0);
  const blocks = (test) => maxima.filter((row) => row.speed_ms !== null && test(row)).map((row) => [timeOf(row.block), row.speed_ms]);
  const points = (series, key) =>
    curve.filter((row) => row.series === series && row[key] !== null).map((row) => [row.return_period_y, row[key]]);
  const speed = { label: `${maxima[0]?.quantity ?? ""} at 10 m above open terrain, m/s` };
  const size = { width: innerWidth < 600 ? 380 : 620, height: 320 };
  const facts = [
    own.latitude !== null && `${number(own.latitude, 3)}°, ${number(own.longitude, 3)}°`,
    own.factor !== null && `measured as the ${own.measured}, times ${number(own.factor, 3)}`,
    own.correlation !== null &&
      `${own.method} on ${own.blocks} blocks, correlation ${number(own.correlation, 3)}, Anderson–Darling A² ${number(own.anderson_darling, 2)}`,
  ];
  return [
    h(
      "section",
      { class: "card" },
      h("h1", null, `Station ${own.station} ${own.name}`),
      h("p", { class: "muted" }, facts.filter(Boolean).join("; "), ". ", h("a", { href: link("map", { run }) }, "The run's map")),
      warnings(own.note ? [own.note] : []),
    ),
    h(
      "div",
      { class: "columns" },
      h(
        "section",
        { class: "card" },
        h("h2", null, "Block maxima"),
        blocks(() => true).length === 0
          ? h("p", null, "This station has no records in this run.")
          : chart({
              label: "Block maxima by year",
              x: { label: "Year" },
              y: speed,
              ...size,
              series: [
                { legend: "used", points: blocks((row) => row.used), colour: colours.blue, style: "dots" },
                {
                  legend: "flagged and kept",
                  points: blocks((row) => row.used && row.note !== ""),
                  colour: colours.orange,
                  style: "rings",
                },
                { legend: "left out", points: blocks((row) => !row.used), colour: colours.ink, style: "crosses" },
              ],
            }),
        h(
          "p",
          null,
          h("a", { href: url(`runs/${encodeURIComponent(run)}/maxima`, { station: own.station, format: "csv" }) }, "Maxima as CSV"),
        ),
      ),
      h(
        "section",
        { class: "card" },
        h("h2", null, "The fit"),
        curve.length > 0 &&
          chart({
            label: "Return levels with their interval",
            x: { label: "Return period, years", isLog: true },
            y: speed,
            ...size,
            series: [
              {
                legend: "95% interval",
                points: [...points("fit", "lower_ms"), ...points("fit", "upper_ms").reverse()],
                colour: colours.sky,
                style: "band",
              },
              { legend: own.method, points: points("fit", "speed_ms"), colour: colours.blue, style: "line" },
              {
                legend: "observed",
                points: points("sample", "speed_ms").filter(([years]) => years >= 1),
                colour: colours.ink,
                style: "dots",
              },
            ],
          }),
        table(
          "Return levels",
          [
            ["Quantity", "quantity"],
            ["Years", "return_period_y", 0],
            ["m/s", "speed_ms", 2],
            ["Lower", "lower_ms", 2],
            ["Upper", "upper_ms", 2],
            ["Note", "note"],
          ],
          levels,
        ),
      ),
    ),
    h(
      "section",
      { class: "card" },
      h("h2", null, "Quality flags"),
      quality.length === 0
        ? h("p", null, "None.")
        : table(
            "Quality flags",
            [
              ["Block", "block"],
              ["Finding", "finding"],
              ["Values", (row) => (row.kept ? "kept" : "left out")],
              ["Detail", "detail"],
              ["Where", (row) => (row.line === null ? "" : `${row.file}:${row.line}`)],
            ],
            quality.slice(0, 2000),
          ),
    ),
  ];
}
