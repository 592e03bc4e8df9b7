// Small charts as SVG, which scale with their card.
import { h, svg } from "./dom.js";

/** Okabe and Ito's colours. */
export const colours = { blue: "#0072b2", sky: "#56b4e9", orange: "#d55e00", ink: "#1f242b", grey: "#8a929c" };

function axis(values, { isLog, fromZero }, start, end) {
  let [low, high] = [Math.min(...values, fromZero ? 0 : Infinity), Math.max(...values)];
  if (high === low) [low, high] = isLog ? [low / 2, high * 2] : [low - 1, high + 1];
  const nice = [1e-3, 1e-2, 0.1, 1, 10, 100, 1e3, 1e4].flatMap((power) => [1, 2, 5].map((digit) => digit * power));
  const step = nice.find((size) => size >= (high - low) / 6);
  if (!isLog) [low, high] = [Math.floor(low / step) * step, Math.ceil(high / step) * step];
  const ticks = isLog
    ? nice.filter((tick) => tick >= low && tick <= high)
    : Array.from({ length: Math.round((high - low) / step) + 1 }, (_, i) => low + i * step);
  const scale = isLog ? Math.log : (value) => value;
  return { ticks, at: (value) => start + ((end - start) * (scale(value) - scale(low))) / (scale(high) - scale(low)) };
}

/** A series has points [x, y], a colour, a style (line, band, dots, rings or crosses) and perhaps a legend. */
export function chart({ label, x, y, series, width = 420, height = 290 }) {
  const shown = series.filter((own) => own.points.length > 0);
  const points = shown.flatMap((own) => own.points);
  const [left, right, top, bottom] = [48, width - 14, 8, height - 38];
  const across = axis(
    points.map((point) => point[0]),
    x,
    left,
    right,
  );
  const up = axis(
    points.map((point) => point[1]),
    y,
    bottom,
    top,
  );
  const text = (tick) => `${Number(tick.toPrecision(6))}`;
  const draw = ({ points, colour, style }) => {
    const places = points.map(([px, py]) => [across.at(px), up.at(py)]);
    if (style === "line") return svg("polyline", { points: places.join(" "), fill: "none", stroke: colour, "stroke-width": 2 });
    if (style === "band") return svg("polygon", { points: places.join(" "), fill: colour, "fill-opacity": 0.3 });
    if (style === "crosses")
      return places.map(([cx, cy]) => svg("path", { d: `M${cx - 4} ${cy - 4}l8 8m0 -8l-8 8`, stroke: colour, "stroke-width": 1.6 }));
    return places.map(([cx, cy]) =>
      svg("circle", {
        cx,
        cy,
        r: style === "rings" ? 6 : 3,
        fill: style === "rings" ? "none" : colour,
        stroke: colour,
        "stroke-width": 1.6,
      }),
    );
  };
  const keys = { line: "—", band: "▇", dots: "●", rings: "○", crosses: "×" };
  return h(
    "div",
    null,
    svg(
      "svg",
      { class: "chart", viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": label },
      across.ticks.map((tick) => [
        svg("line", { x1: across.at(tick), x2: across.at(tick), y1: top, y2: bottom, stroke: "#e3e6ea" }),
        svg("text", { x: across.at(tick), y: bottom + 15, "text-anchor": "middle" }, text(tick)),
      ]),
      up.ticks.map((tick) => [
        svg("line", { x1: left, x2: right, y1: up.at(tick), y2: up.at(tick), stroke: "#e3e6ea" }),
        svg("text", { x: left - 5, y: up.at(tick) + 4, "text-anchor": "end" }, text(tick)),
      ]),
      svg("rect", { x: left, y: top, width: right - left, height: bottom - top, fill: "none", stroke: colours.grey }),
      svg("text", { x: (left + right) / 2, y: height - 5, "text-anchor": "middle" }, x.label),
      svg("text", { transform: `translate(12 ${(top + bottom) / 2}) rotate(-90)`, "text-anchor": "middle" }, y.label),
      shown.map(draw),
    ),
    h(
      "div",
      { class: "legend" },
      shown
        .filter((own) => own.legend)
        .map((own) => h("span", null, h("b", { style: `color: ${own.colour}` }, keys[own.style]), ` ${own.legend}`)),
    ),
  );
}
