// Draws the route /map with Leaflet. There are no tiles: the outlines come with the data.
import { fill, h, number } from "./dom.js";

/** Brewer's yellow–orange–brown and blues. Both darken steadily, so they can be read with any colour blindness. */
const zoneColours = ["#fffbdb", "#fee391", "#fec44f", "#fe9929", "#ec7014", "#cc4c02", "#993404"];
const siteColours = ["#f7fbff", "#c6dbef", "#6baed6", "#2171b5", "#08306b"];

const pick = (colours, share) => colours[Math.min(colours.length - 1, Math.max(0, Math.round(share * (colours.length - 1))))];

export const layer = (data, name) => data.features.filter((feature) => feature.properties.layer === name);

/** The sites' lowest and highest qp, over one map or several. */
export function spread(...maps) {
  const values = maps.flatMap((data) => layer(data, "site").map((site) => site.properties.qp_kpa));
  return [Math.min(...values), Math.max(...values)];
}

/** on may have point(latitude, longitude), site(name) and station(id). */
export function windMap(parent, label, on = {}, isSmall = false) {
  const [element, legend] = [h("div", { class: isSmall ? "map small" : "map", role: "application", "aria-label": label }), h("div")];
  parent.append(element, legend);
  const map = L.map(element, { attributionControl: false, zoomSnap: 0.25, preferCanvas: true, zoomAnimation: false });
  const [drawn, pin] = [L.layerGroup().addTo(map), L.layerGroup().addTo(map)];
  const choose = (place) => on.point?.(place.lat.toFixed(4), place.lng.toFixed(4));
  const key = (kind, colour, text) => h("span", null, h("i", { class: kind, style: colour && `background: ${colour}` }), text);
  L.control.scale({ imperial: false }).addTo(map);
  map.on("click", (event) => choose(event.latlng));
  element.addEventListener("keydown", (event) => event.key === "Enter" && event.target === element && choose(map.getCenter()));
  let view = "";

  function drawZones(zones) {
    const most = Math.max(1, ...zones.map((zone) => zone.properties.rank));
    const colour = (zone) => pick(zoneColours, (zone.rank / most) * Math.min(1, most / 3.6));
    const style = ({ properties: zone }) => ({
      fillColor: colour(zone),
      fillOpacity: 1,
      color: zone.is_lower_bound ? "#1f242b" : "#8a5a1e",
      weight: zone.is_lower_bound ? 2 : 0.8,
      dashArray: zone.is_lower_bound ? "5 4" : null,
    });
    L.geoJSON(zones, { style, interactive: false }).addTo(drawn);
    const classes = new Map(
      zones
        .map((zone) => zone.properties)
        .sort((a, b) => a.rank - b.rank || a.is_lower_bound - b.is_lower_bound)
        .map((zone) => [zone.value, zone]),
    );
    return [...classes.values()].map((zone) => key(zone.is_lower_bound && "dashed", colour(zone), zone.value));
  }

  function drawSites(sites, [low, high]) {
    const size = (high - low) / siteColours.length;
    for (const { geometry, properties: site } of sites) {
      const fillColor = siteColours[Math.min(siteColours.length - 1, Math.floor((site.qp_kpa - low) / (size || 1)))];
      L.circleMarker(geometry.coordinates.toReversed(), {
        radius: isSmall || innerWidth < 600 ? 3 : 4.5,
        color: "#1f242b",
        weight: 0.8,
        fillColor,
        fillOpacity: 1,
        bubblingMouseEvents: false,
      })
        .bindTooltip(h("span", null, `${site.name}: qp = ${number(site.qp_kpa, 3)} kPa`))
        .on("click", () => on.site?.(site.name))
        .addTo(drawn);
    }
    return size > 1e-6
      ? siteColours.map((colour, i) => key("dot", colour, `${number(low + i * size, 2)}–${number(low + (i + 1) * size, 2)}`))
      : key("dot", siteColours[0], number(low, 2));
  }

  function drawStations(stations) {
    for (const { geometry, properties: station } of stations) {
      const text = `Station ${station.station} ${station.name}: ${station.speed_ms === null ? "no fit" : `${number(station.speed_ms, 1)} m/s`}`;
      L.marker(geometry.coordinates.toReversed(), {
        icon: L.divIcon({ className: "", html: h("span", { class: "station" }), iconSize: [11, 11] }),
        keyboard: false,
      })
        .bindTooltip(h("span", null, text))
        .on("click", () => on.station?.(station.station))
        .addTo(drawn);
    }
  }

  return {
    map,

    show(data, range = spread(data)) {
      const [frame, zones, sites, stations] = ["view", "zone", "site", "station"].map((name) => layer(data, name));
      const { return_period_y: years, terrain, z_m: z, quantity } = frame[0].properties;
      const bounds = L.geoJSON(frame).getBounds();
      if (view !== bounds.toBBoxString()) map.fitBounds(bounds, { animate: false, maxZoom: 9 });
      view = bounds.toBBoxString();
      drawn.clearLayers();
      L.geoJSON(layer(data, "land"), {
        style: { fillColor: "#f4f4f0", fillOpacity: 1, color: "#a9afb7", weight: 0.8 },
        interactive: false,
      }).addTo(drawn);
      drawStations(stations);
      fill(
        legend,
        zones.length > 0 &&
          h(
            "div",
            { class: "legend" },
            `${quantity || "10 min mean"} at 10 m, ${years} years:`,
            drawZones(zones),
            stations.length > 0 && key("diamond", null, "station"),
          ),
        sites.length > 0 && h("div", { class: "legend" }, `Sites' qp in kPa at ${z} m, terrain ${terrain}:`, drawSites(sites, range)),
      );
    },

    mark(latitude, longitude) {
      pin.clearLayers();
      if (latitude === null || latitude === undefined) return;
      L.circleMarker([latitude, longitude], { radius: 11, color: "#000", weight: 3, fill: false, interactive: false }).addTo(pin);
      if (!map.getBounds().contains([latitude, longitude])) map.panTo([latitude, longitude], { animate: false });
    },
  };
}
