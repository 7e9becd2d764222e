// The ECharts options of zone maps. A fall is hatched as well as blue, so that a map reads without colour.
"use strict";
const LEVEL_COLOURS = ["#edf3f0", "#c2ddd3", "#86bdb0", "#43908a", "#155a5e"];
const FALL_COLOURS = ["#d4e4f3", "#85b3dc", "#2f6fb2"], RISE_COLOURS = ["#fde3c0", "#f0a350", "#b5540b"];
const NO_CHANGE = "#fafafa", NO_FIGURE = "#d9d9d9";

function registerZones() {
  const ring = (steps) => {
    const points = [];
    for (let n = 0, x = 0, y = 0; n < steps.length; n += 2) points.push([(x += steps[n]), (y += steps[n + 1])]);
    return points;
  };
  const features = report.shapes.polygons.map((polygons, n) => ({
    type: "Feature",
    properties: { name: String(n) },
    geometry: { type: "MultiPolygon", coordinates: polygons.map((rings) => rings.map(ring)) },
  }));
  echarts.registerMap("zones", { type: "FeatureCollection", features });
}

const hatchings = new Map();
function hatched(colour) {
  if (!hatchings.has(colour)) {
    const image = Object.assign(document.createElement("canvas"), { width: 6, height: 6 }), pen = image.getContext("2d");
    pen.fillStyle = colour;
    pen.fillRect(0, 0, 6, 6);
    pen.fillStyle = colour === FALL_COLOURS[0] ? FALL_COLOURS[1] : "#ffffffb0";
    for (let n = 0; n < 6; n++) pen.fillRect(n, 5 - n, 1, 1);
    hatchings.set(colour, { image, repeat: "repeat" });
  }
  return hatchings.get(colour);
}

// Rising round numbers near some quantiles of the values.
function breaksAt(values, quantiles) {
  const sorted = Float64Array.from(values).sort();
  const found = quantiles.map((share) => Number(sorted[Math.floor(share * sorted.length)]?.toPrecision(2)));
  return [...new Set(found)].filter((value) => value > sorted[0] && value <= sorted[sorted.length - 1]);
}

// The legend's classes, each with a test of a zone.
function classesOf(panel, size) {
  const known = (values) => values.filter((value) => value != null);
  const ranges = (breaks, text) => [...breaks, Infinity].map((high, n) => ({
    holds: (value) => value < high && (n === 0 || value >= breaks[n - 1]),
    label: !breaks.length ? "" : n === 0 ? `under ${text(high)}` : high === Infinity ? `${text(breaks[n - 1])} or more` : `${text(breaks[n - 1])} to ${text(high)}`,
  }));
  const spread = (colours, n, count) => colours[count === 1 ? 1 : Math.round((n * (colours.length - 1)) / (count - 1))];
  const text = (value) => format(value, false, panel.suffix);
  const classes = [{ label: "no figure", fill: NO_FIGURE, test: (n) => panel.values[n] == null, optional: true }];
  if (!panel.signed) {
    const values = known(panel.values);
    return classes.concat(ranges(breaksAt(values, [0.2, 0.4, 0.6, 0.8]), text).map((own, n, all) => ({
      label: own.label || `about ${text(values[0])}`, fill: spread(LEVEL_COLOURS, n, all.length), test: (zone) => own.holds(panel.values[zone]),
    })));
  }
  const blank = (n) => !panel.values[n] || (size.hidesNoise && isNoise(panel, n));
  const sizes = panel.values.filter((_, n) => !blank(n)).map(Math.abs);
  const steps = ranges(breaksAt(sizes, [0.5, 0.85]), text);
  const side = (sign, word, colours, paint) => steps.map((own, n) => ({
    label: `${word} ${own.label}`, fill: paint(spread(colours, n, steps.length)), optional: true,
    test: (zone) => !blank(zone) && panel.values[zone] * sign > 0 && own.holds(Math.abs(panel.values[zone])),
  }));
  const hasNoise = size.hidesNoise && panel.margins.some((margin) => margin > 0);
  return classes.concat(
    side(-1, "down", FALL_COLOURS, hatched).reverse(),
    { label: hasNoise ? "none, or within noise" : "no change", fill: NO_CHANGE, test: blank },
    side(1, "up", RISE_COLOURS, (colour) => colour),
  );
}

function mapOption(view, panel, size) {
  const font = size.font, classes = classesOf(panel, size);
  const found = view.bars.map((_, n) => classes.find((own) => own.test(n)));
  const listed = classes.filter((own) => !own.optional || found.includes(own));
  let x = 0, line = 0;
  const legend = listed.flatMap((own) => {
    const width = font * 2.4 + widestOf([own.label], font - 1);
    if (x && x + width > size.width) [x, line] = [0, line + 1];
    const y = size.height - font * 1.5 * (size.legendLines - line), at = x + 1;
    x += width;
    return [
      { type: "rect", z: 10, x: at, y, shape: { width: font * 1.2, height: font }, style: { fill: own.fill, stroke: "#9aa5b1", lineWidth: 0.5 }, silent: true },
      { type: "text", z: 10, x: at + font * 1.5, y: y + font / 2, style: { text: own.label, fill: INK, fontSize: font - 1, fontFamily: FONT, verticalAlign: "middle" }, silent: true },
    ];
  });
  const legendTop = size.height - font * (1.5 * size.legendLines + 0.5);
  const backing = { type: "rect", z: 9, y: legendTop, shape: { width: size.width, height: size.height - legendTop }, style: { fill: "#fff" } };
  const name = (n) => [`Zone ${view.bars[n]}`, report.shapes.names[n]].filter(Boolean).join(": ");
  return {
    ...commonOption(size, (item) => valueTooltip(panel, Number(item.name), name(Number(item.name)))),
    graphic: [backing, ...legend],
    series: [{
      type: "map", map: "zones", aspectScale: 1, preserveAspect: true, left: 2, right: 2, top: 2, bottom: size.height - legendTop,
      zoom: size.zoom, center: size.center, roam: size.zoom > 1 && "move", selectedMode: false,
      itemStyle: { borderColor: "#8793a0", borderWidth: view.bars.length > 400 && size.zoom < 4 ? 0.2 : 0.5 },
      emphasis: { label: { show: false }, itemStyle: { areaColor: "#ffe97a", borderColor: INK, borderWidth: 1 } },
      data: found.map((own, n) => ({ name: String(n), value: 0, itemStyle: { areaColor: own.fill } })),
    }],
  };
}
