// The inventory's map: a circle for each site. The list of the sites has the same for a keyboard.
(async () => {
  const frame = document.getElementById("region");
  const words = frame.dataset;
  const [LEAST_PX, MOST_PX, MANY_SITES] = [3, 22, 300];
  const element = (tag, properties, ...children) => {
    const made = Object.assign(document.createElement(tag), properties);
    made.append(...children);
    return made;
  };

  let scene;
  try {
    scene = await (await fetchInTurn(words.scene)).json();
  } catch {
    frame.hidden = true;
    document.getElementById("map-failed").hidden = false;
    return;
  }

  const options = { preferCanvas: true, zoomControl: false, attributionControl: false, scrollWheelZoom: false, zoomSnap: 0.25, minZoom: 5, maxZoom: 18 };
  const map = L.map(frame, options);
  L.control.zoom({ zoomInTitle: words.in, zoomOutTitle: words.out }).addTo(map);
  L.control.scale({ imperial: false }).addTo(map);
  const bounds = L.latLngBounds(scene.home);
  scene.sites.forEach(([, , at]) => bounds.extend(at));
  const fit = () => map.fitBounds(bounds, { padding: [12, 12], animate: false });
  fit();
  map.on("resize", fit);

  const land = { color: "#9aa9b8", weight: 1, fillColor: "#fff", fillOpacity: 1 };
  const outline = L.geoJSON(scene.outline, { interactive: false, style: land, pane: "tilePane" }).addTo(map);
  if (scene.services.length) {
    const served = scene.services.map(({ name, url, layers }) => [name, L.tileLayer.wms(url, { layers, format: "image/png" })]);
    L.control.layers({ [words.plain]: outline, ...Object.fromEntries(served) }, {}, { collapsed: false }).addTo(map);
  }
  for (const [name, at] of scene.towns) {
    const icon = L.divIcon({ className: "town", html: element("span", { ariaHidden: "true" }, name), iconSize: null, iconAnchor: [-6, 0] });
    L.marker(at, { icon, interactive: false, keyboard: false }).addTo(map);
  }

  // They come largest first, so small ones lie on top.
  const largest = scene.sites[0]?.[3] || 1;
  const shrink = Math.max(0.4, Math.min(1, Math.sqrt(MANY_SITES / scene.sites.length)));
  for (const [site, name, at, tonnes, text, isDrawn, isExceeded] of scene.sites) {
    const style = {
      radius: shrink * Math.max(LEAST_PX, MOST_PX * Math.sqrt(tonnes / largest)),
      color: isExceeded ? "#b32d43" : "#003d7a",
      weight: isExceeded ? 3 : shrink,
      dashArray: isDrawn ? null : "3 3",
      fillColor: isExceeded ? "#b32d43" : "#06c",
      fillOpacity: isDrawn ? 0.5 : 0.1,
    };
    const said = [`${scene.pollutant}: ${text}`, isExceeded && words.exceeded, !isDrawn && words.undrawn].filter(Boolean);
    const card = () => element("div", {}, element("a", { href: scene.url.replace("SITE", site) }, name), ...said.map((line) => element("div", {}, line)));
    L.circleMarker(at, style).bindPopup(card, { closeButton: false }).addTo(map);
  }
  frame.dataset.sites = scene.sites.length;
})();
