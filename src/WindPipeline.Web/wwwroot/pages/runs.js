import { get, isOpen, link, post, watch } from "../api.js";
import { alert, choose, field, fill, h, table, time, warnings } from "../dom.js";

const example = `kind: design-tables
name: my-tables
code: CR-1-1-4-2012
sites: [Brașov, Constanța]
terrains: [II, III]
heights_m: {from: 0, to: 100, step: 5}
`;

export const progress = (run) => [
  h("progress", { max: Math.max(1, run.units_total), value: run.units_done, "aria-label": "Units done" }),
  ` ${run.units_done}/${run.units_total}`,
];

/** The button that cancels or resumes a run, where it can be. */
export function steering(run, fault) {
  const action = isOpen(run) ? "Cancel" : run.status !== "succeeded" && run.units_total > 0 && "Resume";
  const steer = () => post(`runs/${run.run_id}/${action.toLowerCase()}`).catch((refusal) => (fault.textContent = refusal.message));
  return action && h("button", { onclick: steer, "aria-label": `${action} run ${run.run_id}`, "data-key": `steer-${run.run_id}` }, action);
}

/** Shows data only if it has changed, and leaves the keyboard's focus where it was. */
export function redraw(element, data, view) {
  const [state, focused] = [JSON.stringify(data), element.contains(document.activeElement) && document.activeElement.dataset.key];
  if (element.state === state) return;
  element.state = state;
  fill(element, view(data));
  if (focused) element.querySelector(`[data-key="${focused}"]`)?.focus();
}

export async function runs({ root, params, signal }) {
  const [list, schedules, workers, datasets, fault] = [h("div"), h("div"), h("div"), h("div"), alert()];
  const card = (title, ...content) => h("section", { class: "card" }, h("h2", null, title), content);
  const orNone = (rows, none, label, columns) => (rows.length === 0 ? h("p", { class: "muted" }, none) : table(label, columns, rows));
  fill(
    root,
    card("Runs", fault, list),
    h("div", { class: "columns" }, card("Submit a job", jobForm()), card("Upload a dataset", uploadForm(), datasets)),
    h("div", { class: "columns" }, card("Schedules", schedules), card("Workers", workers)),
  );

  await watch(signal, async () => {
    try {
      const [page, planned, crew, stored] = await Promise.all([
        get("runs", { limit: 50, after: params.get("after") }),
        get("schedules"),
        get("workers"),
        get("datasets"),
      ]);
      redraw(list, page, ({ rows, next }) => [
        orNone(rows, "There are no runs yet.", "Runs", [
          [
            "Run",
            (run) => h("a", { href: link("run", { id: run.run_id }), "data-key": `run-${run.run_id}` }, `${run.run_id}: ${run.name}`),
          ],
          ["Kind", "kind"],
          ["Status", (run) => h("span", { class: run.status }, run.status)],
          ["Units", progress],
          ["Submitted, UTC", (run) => time(run.submitted_at)],
          ["Failure", "error"],
          ["Action", (run) => steering(run, fault)],
        ]),
        next && h("p", null, h("a", { href: link("runs", { after: rows.at(-1).run_id }) }, "Older runs")),
      ]);
      redraw(schedules, planned.rows, (rows) =>
        orNone(rows, "None. Add one with: windpipeline schedule add", "Schedules", [
          ["Name", "name"],
          ["Job", "job"],
          [
            "When",
            (s) =>
              [
                s.cron && `${s.cron} (${s.time_zone})`,
                ...s.on_datasets.map((name) => `new ${name}`),
                ...s.after_jobs.map((name) => `after ${name}`),
              ]
                .filter(Boolean)
                .join("; "),
          ],
          ["Next, UTC", (s) => time(s.due_at)],
        ]),
      );
      redraw(
        workers,
        crew.rows.map((worker) => ({ ...worker, seen_at: null })),
        (rows) =>
          orNone(rows, "None is connected, so runs wait.", "Workers", [
            ["Host and process", "name"],
            ["Engine", "engine_version"],
            ["Slots", "slots", 0],
            ["Since, UTC", (worker) => time(worker.started_at)],
          ]),
      );
      redraw(datasets, [...new Map(stored.rows.map((row) => [`${row.kind}/${row.name}`, row])).values()], (rows) =>
        orNone(rows, "There are no datasets yet.", "Datasets", [
          ["Name", "name"],
          ["Kind", "kind"],
          ["Version", "version", 0],
          ["Files", (row) => row.files.length, 0],
          ["Loaded, UTC", (row) => time(row.loaded_at)],
        ]),
      );
      if (fault.textContent.endsWith("does not answer.")) fault.textContent = "";
    } catch (trouble) {
      fault.textContent = trouble.message;
    }
  });
}

function jobForm() {
  const text = h("textarea", { rows: 10, spellcheck: "false" }, example);
  const file = h("input", {
    type: "file",
    accept: ".yaml,.yml,.json",
    onchange: async () => file.files[0] && (text.value = await file.files[0].text()),
  });
  async function submit(event) {
    event.preventDefault();
    try {
      location.hash = link("run", { id: (await post("runs", text.value, { name: file.files[0]?.name.replace(/\.[^.]*$/, "") })).run_id });
    } catch (refusal) {
      text.complain(refusal.message);
    }
  }
  return h(
    "form",
    { onsubmit: submit },
    field("The job, which names datasets and no paths", text),
    h("p", { class: "bar" }, field("Or take it from a file", file), h("button", { class: "primary" }, "Submit")),
  );
}

function uploadForm() {
  const kind = choose(h("select", { name: "kind" }), [
    ["records", "station records"],
    ["sites", "sites table"],
    ["tables", "code tables"],
    ["files", "stations or other table"],
  ]);
  const [name, files, outcome] = [
    h("input", { name: "name", required: true }),
    h("input", { type: "file", name: "files", multiple: true, required: true }),
    h("div", { role: "status" }),
  ];
  async function upload(event) {
    event.preventDefault();
    [name, files].forEach((control) => control.complain(""));
    fill(outcome, "Loading…");
    try {
      const loaded = await post("datasets", new FormData(event.target));
      fill(
        outcome,
        h("p", null, `${loaded.name}, version ${loaded.version}: ${loaded.content}${loaded.is_new ? "" : ", unchanged"}.`),
        warnings(loaded.notices),
      );
    } catch (refusal) {
      fill(outcome);
      (refusal.message.startsWith("The dataset's name") ? name : files).complain(refusal.message);
    }
  }
  return h(
    "form",
    { onsubmit: upload },
    h("div", { class: "bar" }, field("Kind", kind), field("Dataset's name", name), field("Files", files), h("button", null, "Upload")),
    outcome,
  );
}
