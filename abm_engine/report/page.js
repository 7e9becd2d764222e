// The page's figures and controls. One scenario is chosen for the whole page.
"use strict";
const INTERVAL_NOTE = "Lines are 95% intervals. A hollow bar or ≈ marks a change within noise.";
const PRINTED_WIDTH = 680; // what both A4 and Letter leave between the margins, in CSS pixels
const state = { scenario: 0, isPrinting: false };
const scenarioMenus = [];

function menu(label, options, onChange) {
  const box = element("label", `${label} `), select = box.appendChild(element("select"));
  select.setAttribute("aria-label", label);
  options.forEach((text, n) => select.append(new Option(text, n)));
  select.addEventListener("change", () => onChange(Number(select.value)));
  return box;
}

function scenarioMenu() {
  const box = menu("Scenario", report.scenarios, (chosen) => {
    state.scenario = chosen;
    scenarioMenus.forEach((select) => (select.value = chosen));
    drawAll();
  });
  scenarioMenus.push(box.lastChild);
  return box;
}

// A view's panels: the base, and the change in each of some scenarios.
function panelsOf(view, scenarios) {
  if (view.effect) return [{ ...view.effect, view, signed: true, scenario: "" }];
  const { title, suffix } = view.change, nothing = view.bars.map(() => null);
  const changes = scenarios.map((n) => ({
    values: nothing, margins: nothing, ...view.change.scenarios[n], title, suffix, view, signed: true, scenario: report.scenarios[n],
  }));
  return [...(view.base ? [{ ...view.base, view, scenario: report.base }] : []), ...changes];
}

class Figure {
  constructor(node) {
    this.data = report.sections[node.dataset.section][node.dataset.position];
    Object.assign(this, { node, view: this.data.views[0], charts: [], map: { zoom: 1, center: null, hidesNoise: !report.hasFewDraws } });
    const controls = node.appendChild(element("div", "", "controls")), views = this.data.views;
    if (views.length > 1) {
      controls.append(menu("Show", views.map((view) => view.label), (n) => ((this.view = views[n]), this.draw())));
    }
    if (report.scenarios.length > 1 && this.view.change) controls.append(scenarioMenu());
    if (this.view.kind === "map") controls.append(...this.mapControls());
    const everyScenario = report.scenarios.map((_, n) => n);
    controls.append(savingButtons(
      () => saveCsv(this.title, rowsOf(this.view, panelsOf(this.view, everyScenario))),
      () => saveSlide(this.title, this.note, this.panels, this.view.kind === "timeline" ? 1 : this.panels.length, this.map),
    ));
    this.box = node.appendChild(element("div"));
    this.noteNode = node.appendChild(element("p", "", "soft"));
  }

  get title() {
    return [this.data.title, this.view.label].filter(Boolean).join(": ");
  }

  get panels() {
    return panelsOf(this.view, report.scenarios.length ? [state.scenario] : []);
  }

  get note() {
    const hasIntervals = this.panels.some((own) => own.signed && own.margins?.some((margin) => margin > 0));
    const onNoise = this.view.kind !== "map" ? INTERVAL_NOTE : !this.map.hidesNoise && "A single zone's change may be noise.";
    return [hasIntervals && onNoise, this.view.note].filter(Boolean).join(" ");
  }

  mapControls() {
    const zooming = element("span");
    for (const [label, factor] of [["Zoom in", 2], ["Zoom out", 0.5]]) {
      zooming.append(element("button", label), " ");
      zooming.lastElementChild.addEventListener("click", () => {
        this.map.zoom = Math.min(64, Math.max(1, this.map.zoom * factor));
        if (this.map.zoom === 1) this.map.center = null;
        this.draw();
      });
    }
    if (!this.view.change.scenarios.some((own) => own?.margins.some((margin) => margin > 0))) return [zooming];
    const label = element("label"), box = Object.assign(element("input"), { type: "checkbox", checked: this.map.hidesNoise });
    box.addEventListener("change", () => ((this.map.hidesNoise = box.checked), this.draw()));
    label.append(box, " Leave blank the zones within noise");
    return [zooming, label];
  }

  get wanted() {
    return `${state.scenario} ${state.isPrinting || this.node.clientWidth}`;
  }

  draw() {
    const { view, panels } = this, font = state.isPrinting ? 10 : 12;
    this.drawn = this.wanted;
    this.box.style.minHeight = `${this.box.offsetHeight}px`; // so that the page does not jump meanwhile
    this.charts.splice(0).forEach((chart) => chart.dispose());
    this.box.className = `panels ${view.kind}`;
    this.box.replaceChildren(...panels.map((panel) => {
      const node = element("div"), heading = node.appendChild(element("h4", panel.scenario && `${panel.scenario} `));
      heading.append(element("span", [view.label, panel.title].filter(Boolean).join(" · ")));
      const area = node.appendChild(element("div", "", "chart"));
      area.setAttribute("role", "img");
      area.setAttribute("aria-label", `${this.title}. ${heading.textContent}`);
      return node;
    }));
    panels.forEach((panel, n) => {
      const area = this.box.children[n].lastChild, across = view.kind === "timeline" ? 1 : panels.length;
      const width = state.isPrinting ? PRINTED_WIDTH / across - 12 * (across - 1) : area.clientWidth;
      const height = {
        bars: font * ((width < 500 ? 2.5 : 2.2) * view.bars.length + 3), timeline: font * (3.2 * view.bars.length + 3),
        columns: font * 21, map: Math.min(width, font * (state.isPrinting ? 28 : 38)) + font * 5, // two to a printed page
      }[view.kind];
      // A canvas is the quicker for a map of many zones, and PDF readers would thicken its fine borders in SVG.
      const renderer = view.kind === "map" ? "canvas" : "svg", ratio = state.isPrinting ? 4 : Math.max(2, devicePixelRatio);
      const chart = echarts.init(area, null, { renderer, devicePixelRatio: ratio, width, height });
      chart.setOption(OPTIONS[view.kind](view, panel, { ...this.map, width, height, font, legendLines: width < 500 ? 4 : width < 900 ? 3 : 2 }));
      chart.on("georoam", () => (this.map.center = chart.getOption().series[0].center));
      chart.getZr().on("mouseup", () => this.map.center && this.charts.forEach((other) => other.setOption({ series: [{ center: this.map.center }] })));
      this.charts.push(chart);
    });
    this.noteNode.textContent = this.note;
    this.box.style.minHeight = "";
  }
}

// Draws the figures that are out of date, the nearest first, and lets the page answer between them.
function drawAll() {
  const distance = (figure) => Math.abs(figure.node.getBoundingClientRect().top);
  const [next] = figures.filter((figure) => figure.drawn !== figure.wanted).sort((a, b) => distance(a) - distance(b));
  document.body.dataset.drawn = !next;
  if (next) {
    clearTimeout(state.timer);
    state.timer = setTimeout(drawAll);
    next.draw();
  }
}

function headlineButtons() {
  const { headlines, scenarios } = report, view = { kind: "bars", bars: scenarios };
  const rows = headlines.flatMap((own) => scenarios.length
    ? scenarios.map((scenario, n) => [own.label, own.unit, own.base, scenario, own.amounts[n], own.amount_margins[n],
      ...(own.suffix ? [own.values[n], own.margins[n]] : [null, null])])
    : [[own.label, own.unit, own.base]]);
  const heading = ["Measure", "Unit", "Base", "Scenario", "Change", "Half width of 95% interval", "Change (%)", "Half width (%)"];
  const panels = headlines.map((own) => ({ ...own, view, signed: true, scenario: own.label, title: own.suffix ? "" : own.unit }));
  return savingButtons(
    () => saveCsv("Headlines", [heading.slice(0, rows[0].length), ...rows]),
    scenarios.length && (() => saveSlide("What each scenario changes", INTERVAL_NOTE, panels, Math.min(panels.length, panels.length > 4 ? 3 : 2))),
  );
}

if (report.shapes) registerZones();
document.querySelector(".footnote").append(headlineButtons());
const figures = [...document.querySelectorAll("figure")].map((node) => new Figure(node));
state.timer = setTimeout(drawAll, 50); // after the headlines are on the screen
addEventListener("resize", drawAll);
addEventListener("beforeprint", () => {
  state.isPrinting = true;
  document.querySelectorAll("[data-print]").forEach((node) => (node.open = true));
  figures.forEach((figure) => figure.draw());
});
addEventListener("afterprint", () => {
  state.isPrinting = false;
  drawAll();
});
