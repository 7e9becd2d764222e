// The ECharts options of bars, columns and timelines. Users' text reaches ECharts only as plain strings,
// never as a template or as HTML.
"use strict";
const report = JSON.parse(document.getElementById("report-data").textContent);
const INK = "#1d2733", SOFT = "#566371", RULE = "#e3e8ee", BASE = "#7d8fa3", RISES = "#e08a2e", FALLS = "#5b9bd5";
const FONT = 'system-ui, Segoe UI, Arial, sans-serif';

function element(tag, text, className) {
  const made = document.createElement(tag);
  if (text) made.textContent = text;
  if (className) made.className = className;
  return made;
}

function format(value, signed, suffix = "") {
  if (value == null) return "no figure";
  const size = Math.abs(value);
  const digits = { notation: size >= 1e6 ? "compact" : "standard", maximumSignificantDigits: size < 1 ? 2 : 3 };
  return (value < 0 ? "−" : signed && value > 0 ? "+" : "") + size.toLocaleString("en-US", digits) + suffix;
}

const ruler = element("canvas").getContext("2d");
function widestOf(texts, font) {
  ruler.font = `${font}px ${FONT}`;
  return Math.max(0, ...texts.map((text) => ruler.measureText(text).width));
}

function isNoise(panel, n) {
  return panel.signed && panel.margins[n] > 0 && Math.abs(panel.values[n]) <= panel.margins[n];
}

function tooltipOf(lines) {
  const box = element("div");
  lines.filter(Boolean).forEach((line, n) => box.append(element(n ? "div" : "b", line)));
  return box;
}

function valueTooltip(panel, n, label) {
  const margin = panel.margins[n] > 0 ? ` ± ${format(panel.margins[n])}` : "";
  const value = format(panel.values[n], panel.signed, panel.suffix);
  return tooltipOf([label, value + margin, isNoise(panel, n) && "≈ within noise"]);
}

function commonOption(size, tooltip) {
  return {
    animation: false,
    textStyle: { fontFamily: FONT, fontSize: size.font },
    tooltip: { confine: true, formatter: tooltip, extraCssText: "white-space:normal;max-width:260px" },
  };
}

function barsOption(view, panel, size) {
  const across = view.kind === "bars", font = size.font;
  const point = (n, value) => (across ? [value, n] : [n, value]);
  const ends = (n) => [-1, 1].map((side) => panel.values[n] + side * (panel.margins[n] || 0));
  const text = (n) => (isNoise(panel, n) ? "≈ " : "") + format(panel.values[n], panel.signed, panel.suffix);
  const shown = view.bars.map((_, n) => n).filter((n) => panel.values[n] != null);
  const extent = [0, ...shown.flatMap(ends)];
  let [low, high] = [Math.min(...extent), Math.max(...extent)];
  if (low === high) [low, high] = panel.signed ? [-1, 1] : [0, 1];
  const labelWidth = Math.min(size.width * 0.36, 1.1 * widestOf(view.bars, font) + font);
  // Room for the figures at the ends of the bars.
  const room = across ? Math.min(0.35, (widestOf(shown.map(text), font - 1) + font) / (size.width - labelWidth - 2 * font)) : 0.03;
  const span = (high - low) / (1 - room * ((low < 0) + (high > 0)));
  const categories = {
    type: "category",
    data: view.bars.map((_, n) => n),
    inverse: across,
    axisTick: { show: false },
    axisLine: { lineStyle: { color: SOFT } },
    axisLabel: {
      color: INK, fontSize: font, formatter: (n) => view.bars[n], lineHeight: font * 1.05,
      ...(across ? { interval: 0, width: labelWidth, overflow: "break" }
        : view.bars.length <= size.width / font / 4 ? { interval: 0, width: (size.width - font * 5) / view.bars.length - 2, overflow: "break" }
        : { hideOverlap: true }),
    },
    ...(across ? {} : { name: view.by, nameLocation: "middle", nameGap: font * 2.4, nameTextStyle: { color: SOFT, fontSize: font } }),
  };
  const amounts = {
    type: "value",
    min: low < 0 ? low - room * span : 0,
    max: high > 0 ? high + room * span : 0,
    splitNumber: across && size.width < 40 * font ? 2 : 4,
    splitLine: { showMinLine: false, showMaxLine: false, lineStyle: { color: RULE } },
    axisLabel: {
      color: SOFT, fontSize: font - 1, hideOverlap: true, showMinLabel: low >= 0, showMaxLabel: high <= 0,
      formatter: (value) => format(value, panel.signed, panel.suffix),
    },
  };
  const bars = panel.values.map((value, n) => {
    const colour = !panel.signed ? BASE : value > 0 ? RISES : FALLS;
    return { value, itemStyle: isNoise(panel, n) ? { color: "#fff", borderColor: colour, borderWidth: 1 } : { color: colour } };
  });
  function marks(item, api) {
    const n = shown[item.dataIndex], [first, last] = ends(n).map((end) => api.coord(point(n, end))), children = [];
    if (panel.margins[n] > 0) {
      children.push({ type: "line", shape: { x1: first[0], y1: first[1], x2: last[0], y2: last[1] }, style: { stroke: INK, lineWidth: font / 10 } });
    }
    if (across) {
      const toLeft = panel.values[n] < 0 || high <= 0, [x, y] = toLeft ? first : last;
      const style = { text: text(n), fill: isNoise(panel, n) ? SOFT : INK, fontSize: font - 1, fontFamily: FONT };
      children.push({ type: "text", x: x + (toLeft ? -4 : 4), y, style: { ...style, align: toLeft ? "right" : "left", verticalAlign: "middle" } });
    }
    return { type: "group", children };
  }
  const option = commonOption(size, ([item]) => valueTooltip(panel, item.axisValue, view.bars[item.axisValue]));
  return {
    ...option,
    tooltip: { ...option.tooltip, trigger: "axis", axisPointer: { type: "shadow" } },
    grid: { left: across ? labelWidth + font : font * 4, right: font, top: font / 2, bottom: font * (across ? 2 : 4) },
    xAxis: across ? amounts : categories,
    yAxis: across ? categories : amounts,
    series: [
      { type: "bar", data: bars, barCategoryGap: across ? "30%" : "15%", barMaxWidth: font * 5 },
      { type: "custom", data: shown.map((n) => point(n, panel.values[n])), renderItem: marks, silent: true, z: 5,
        encode: { x: 0, y: 1 } },
    ],
  };
}

function clock(minutes) {
  const whole = Math.round(minutes), part = (n) => String(n).padStart(2, "0");
  return `${part(((Math.floor(whole / 60) % 24) + 24) % 24)}:${part(((whole % 60) + 60) % 60)}`;
}

// A day as blocks: its rows, and what is done before and between them.
function blocksOf(day, first, last) {
  const blocks = day.map((row) => ({ start: row.start, end: row.end, label: row.by, isRow: true }));
  if (day[0]?.before) blocks.push({ start: first, end: day[0].start, label: day[0].before, openStart: true });
  day.forEach((row, n) => {
    if (row.after) blocks.push({ start: row.end, end: day[n + 1]?.start ?? last, label: row.after, openEnd: !day[n + 1] });
  });
  return blocks;
}

function timelineOption(view, panel, size) {
  const font = size.font;
  const every = [view.base, ...view.change.scenarios].flatMap((own) => own.days || []).flatMap((day) => day || []);
  const first = 180 * Math.floor((Math.min(...every.map((row) => row.start)) - 30) / 180);
  const last = 180 * Math.ceil((Math.max(...every.map((row) => row.end)) + 30) / 180);
  const blocks = (panel.days || []).flatMap((day, unit) => {
    const blank = { start: first, end: last, label: day ? "None this day" : "Not in this sample", isBlank: true };
    return (day?.length ? blocksOf(day, first, last) : [blank]).map((block) => ({ ...block, unit }));
  });
  const labels = [...new Set(every.map((row) => row.after))], tints = ["#dbe9f6", "#fbe6c8", "#d9efdc", "#ecdff0", "#f6dada", "#f3f0c9", "#d5efef"];
  const labelEnds = new Map();
  function draw(item, api) {
    const block = blocks[item.dataIndex], [x, y] = api.coord([block.start, block.unit]);
    const width = Math.max(api.coord([block.end, block.unit])[0] - x, block.isRow ? 2 : 0), height = font * 1.5;
    const fill = block.isRow ? INK : block.isBlank ? "#fff" : tints[(labels.indexOf(block.label) + tints.length) % tints.length];
    const children = [{ type: "rect", shape: { x, y: y - height * 0.2, width, height }, style: { fill }, z2: block.isRow ? 2 : 1 }];
    const style = { text: block.label || "", fontSize: font - 2, fontFamily: FONT, verticalAlign: "middle" };
    if (item.dataIndex === 0) labelEnds.clear();
    if (!block.isRow && width > font * 2) {
      children.push({ type: "text", x: x + 4, y: y + height * 0.3, z2: 3, style: { ...style, fill: INK, width: width - 6, overflow: "truncate" } });
    } else if (block.isRow && x > (labelEnds.get(block.unit) ?? 0)) {
      labelEnds.set(block.unit, x + style.text.length * font * 0.5 + 4);
      children.push({ type: "text", x, y: y - height * 0.55, style: { ...style, fill: SOFT } });
    }
    return { type: "group", children };
  }
  const tooltip = ({ dataIndex }) => {
    const block = blocks[dataIndex];
    const times = block.openStart ? `until ${clock(block.end)}` : block.openEnd ? `from ${clock(block.start)}` : `${clock(block.start)} to ${clock(block.end)}`;
    return tooltipOf([`${view.by}: ${view.bars[block.unit]}`, block.label, !block.isBlank && times]);
  };
  return {
    ...commonOption(size, tooltip),
    grid: { left: font * 5.5, right: font * 2, top: font / 2, bottom: font * 2 },
    xAxis: {
      type: "value", min: first, max: last, interval: size.width < 500 ? 360 : 180, splitLine: { lineStyle: { color: RULE } },
      axisLine: { show: false }, axisTick: { show: false }, axisLabel: { color: SOFT, fontSize: font - 1, formatter: clock, hideOverlap: true },
    },
    yAxis: {
      type: "category", data: view.bars.map((_, n) => n), inverse: true, axisTick: { show: false }, axisLine: { show: false, onZero: false },
      axisLabel: { color: SOFT, fontSize: font - 1, interval: 0, width: font * 4.8, overflow: "truncate", formatter: (n) => view.bars[n] },
    },
    series: [{ type: "custom", renderItem: draw, encode: { x: [0, 1], y: 2 }, data: blocks.map((b) => [b.start, b.end, b.unit]) }],
  };
}
