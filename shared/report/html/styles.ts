const GENERAL = `
html { scroll-padding-top: 64px; }
small { display: block; color: var(--muted); font-size: 13px; font-weight: 400; }
b { font-weight: 620; }
.aside { color: var(--muted); font-size: 13px; font-weight: 400; letter-spacing: 0; }
#attention { margin-top: 20px; }
#attention tbody tr { border-color: color-mix(in srgb, var(--tone) 22%, white); }
#attention tbody th { width: 28%; }
#attention thead th:nth-child(3) { width: 40%; }
#rota { margin: 20px 0 10px; }
#rota details { margin-top: 10px; }
.versus { max-width: 640px; }
#rota .versus :is(th, td) { width: auto; }
.versus td:last-child { font-weight: 650; }
.figures { margin-top: 10px; }
@media screen and (min-width: 821px) { .figures { display: flex; flex-wrap: wrap; } .figures > .card { flex: auto; } }
nav {
  position: sticky; top: 0; z-index: 5; display: flex; align-items: center; gap: 6px 12px; margin-top: 14px;
  padding: 9px 0; background: var(--paper); border-bottom: 1px solid var(--line);
}
nav div { display: flex; gap: 20px; flex: 1; overflow-x: auto; white-space: nowrap; }
nav a { padding: 4px 0; font-weight: 600; text-decoration: none; }
nav output { color: var(--muted); font-size: 13px; white-space: nowrap; }
.filtered table:not(:has(tbody tr:not([hidden]))) { display: none; }
nav + section { margin-top: 22px; }
input, button { padding: 5px 10px; border: 1px solid #aab2ba; border-radius: 7px; background: var(--card); color: inherit; font: inherit; }
input { width: 270px; min-width: 0; }
button { cursor: pointer; font-size: 13px; }
tbody a, .who a, h3 a { color: inherit; text-decoration-color: #aab2ba; }
@media screen {
  .scroll { max-height: 76vh; overflow: auto; }
  #attention .scroll { max-height: 52vh; }
  /* On a large day, what is out of sight is laid out only when it is reached. */
  :is(.row, .entry, .sheet):nth-child(n + 30) { content-visibility: auto; contain-intrinsic-height: auto var(--guess, 70px); }
  .sheet { --guess: 640px; }
  .scroll thead th { position: sticky; top: 0; background: var(--soft, var(--card)); }
}
`;

const TIMELINE = `
.legend { display: flex; flex-wrap: wrap; gap: 6px 18px; margin: 0 0 10px; padding: 0; color: var(--muted); font-size: 13px; }
.legend li { display: flex; align-items: center; gap: 6px; }
.row { display: grid; grid-template-columns: 160px minmax(0, 1fr); border-top: 1px solid var(--line); }
.who { padding: 5px 10px 5px 0; font-weight: 600; line-height: 1.3; }
.axis { position: sticky; top: 0; z-index: 3; border: 0; background: var(--card); }
.ticks { position: relative; height: 21px; color: var(--muted); font-size: 12px; }
.ticks:has(small:not(:empty)) { height: 33px; }
.ticks > * { position: absolute; top: 0; white-space: nowrap; }
.ticks span { height: 100%; padding-left: 3px; border-left: 1px solid var(--line); }
.ticks small { font-size: 10px; line-height: 1; }
.ticks b { top: auto; bottom: -5px; color: var(--ink); translate: -50%; }
.track {
  position: relative; min-height: calc(40px + 11px * var(--lanes));
  background: linear-gradient(90deg, #e9ebed 1px, transparent 0) 0 0 / calc(100% / var(--steps));
}
.track > * { position: absolute; top: 9px; }
.visit, .break, :is(.track, .legend) .booked {
  display: flex; justify-content: center; gap: 4px; height: 23px; min-width: 2px; border-radius: 4px;
  font-size: 11.5px; line-height: 23px; white-space: nowrap; text-decoration: none;
}
.visit { z-index: 1; background: var(--accent); color: #fff; box-shadow: 0 0 0 .5px #fff; }
.visit.named { padding: 0 4px; }
.visit bdi { overflow: hidden; text-overflow: ellipsis; }
.visit.off { background: #f5c255; color: var(--ink); }
.visit.off::before { content: "!"; position: absolute; top: -6px; right: -2px; width: 11px; height: 11px; border-radius: 50%;
  background: var(--ink); color: #fff; font-size: 9px; font-weight: 700; line-height: 11px; text-align: center; }
.break { border: 1.5px solid var(--good); background: var(--good-soft); color: var(--good); font-weight: 700; line-height: 20px; }
.track .booked, .legend .booked, .booked .mark { border: 1.5px solid #6b4ba1; background: #efe9f8; color: #55388a; font-weight: 700; line-height: 20px; }
.track .attempt { z-index: 1; min-width: 12px; height: 23px; border: 1.5px dashed var(--bad); border-radius: 4px; background: var(--bad-soft);
  color: var(--bad); font-size: 11px; line-height: 20px; text-align: center; }
.drive.own { opacity: .4; }
.drive { height: 5px; margin-top: 9px; background: #66737f; }
.wait { height: 11px; margin-top: 6px; background: repeating-linear-gradient(120deg, #8793a0 0 1px, transparent 1px 4px); }
.hours { top: 5px; height: 31px; border-radius: 5px; background: rgb(15 92 115 / .09); }
.wish {
  top: calc(36px + 11px * var(--lane)); height: 9px; border: solid #8793a0; border-width: 0 1px 1px;
  color: var(--muted); font-size: 9px; line-height: 7px; text-align: center;
}
.legend span { position: relative; top: 0; width: 24px; margin: 0; }
.legend .visit, .legend .break, .legend .booked, .legend .hours { height: 18px; line-height: 18px; }
.legend .break, .legend .booked { line-height: 15px; }
`;

const ROUTES = `
.atlas { display: grid; grid-template-columns: minmax(0, 1.15fr) minmax(0, 1fr); gap: 18px; align-items: start; }
.atlas .scroll { max-height: 515px; }
.map { --route: var(--accent); --dash: none; width: 100%; border-radius: 8px; background: #f7f8f7; }
.map polyline, .swatch { fill: none; stroke: var(--route); stroke-width: 2; stroke-dasharray: var(--dash); stroke-linejoin: round; }
.map circle { fill: var(--route); stroke: #fff; }
.map .home { fill: #fff; stroke: var(--route); stroke-width: 2; }
.map rect { fill: var(--ink); stroke: #fff; }
.map text { fill: #fff; font-size: 11px; font-weight: 650; text-anchor: middle; dominant-baseline: central; }
.map .label { fill: var(--ink); stroke: #f7f8f7; stroke-width: 3; paint-order: stroke; }
.map .road { fill: none; stroke: #d9dde0; stroke-width: .8; stroke-linejoin: round; }
.map .rank1 { stroke: #cfd3d7; stroke-width: 1.2; }
.map .rank0 { stroke: #c3c8cd; stroke-width: 2.5; }
.map .credit { fill: var(--muted); font-size: 9px; font-weight: 400; text-anchor: end; }
.map line { stroke: var(--route); }
.map .missed { stroke: var(--bad); stroke-width: 2.5; }
.scale path { fill: none; stroke: var(--muted); }
.scale text { fill: var(--muted); font-weight: 400; text-anchor: start; dominant-baseline: auto; }
.crowded .route:not(.picked) polyline { stroke-width: 1; stroke-opacity: .7; }
.crowded .route:not(.picked) circle { transform: scale(.3); }
.crowded .route:not(.picked) :is(text, .home) { display: none; }
.picking .route:not(.picked) { opacity: .14; }
.swatch { width: 34px; margin-right: 8px; vertical-align: middle; stroke-width: 3; }
.entry { padding: 8px 10px; border-radius: 8px; outline-offset: -2px; }
.entry.picked { background: var(--paper); }
.entry h3 { font-size: 15px; }
.chain { display: flex; flex-wrap: wrap; gap: 5px 0; margin: 5px 0 0; padding: 0; font-size: 13px; }
.chain li { display: flex; align-items: center; min-width: 0; }
.node { min-width: 0; padding: 1px 9px; border: 1px solid #b9c0c7; border-radius: 12px; background: var(--card); }
.node.end { border-color: transparent; border-radius: 4px; background: var(--accent-soft); }
.node.booked { border-color: #6b4ba1; border-radius: 4px; background: #efe9f8; }
.leg { padding: 0 5px; color: var(--muted); font-size: 11.5px; white-space: nowrap; }
.leg::after { content: " →"; }
`;

const FIGURES = `
.term { display: grid; grid-template-columns: minmax(0, 1fr) auto; gap: 2px 12px; align-items: baseline; margin-top: 13px; }
.term > small:not(.number) { grid-column: 1 / -1; }
.meter { align-self: center; height: 6px; border-radius: 3px; background: #e9ebed; overflow: hidden; }
.meter span { display: block; height: 100%; background: var(--accent); }
.term small.number { min-width: 108px; }
.term > b:first-child + b { white-space: nowrap; }
.load { display: flex; min-width: 150px; height: 11px; }
.load .worked { background: var(--accent); }
.load .over { background: repeating-linear-gradient(120deg, var(--warn) 0 2px, #f5c255 2px 5px); }
.load .unused { border: 1px solid #8793a0; }
.visitors { display: flex; flex-wrap: wrap; gap: 2px 22px; margin: 0; padding: 0; list-style: none; }
@media (min-width: 641px) { #patients :is(td, th):last-child { width: 62%; padding-left: 18px; } }
#score details > * + * { margin-top: 10px; }
details table { margin-top: 6px; }
@media (min-width: 641px) { details table { table-layout: fixed; } details th:first-child { width: 28%; } }
summary .aside { display: inline-block; }
details.card { padding-block: 12px; }
`;

const RUN_SHEETS = `
.sheet { display: grid; grid-template-columns: minmax(0, 1fr) 340px; gap: 12px 24px; align-items: start; }
.sheet > header { grid-column: 1 / -1; display: grid; grid-template-columns: minmax(0, 1fr) auto; padding-bottom: 10px; border-bottom: 1px solid var(--line); }
.sheet > .map { order: 1; }
.sheet > .notice + * { margin-top: 0; }
.sheet > .notice, .sheet > header p { grid-column: 1 / -1; }
.sheet h3 { font-size: 19px; }
.steps { margin: 0; padding: 0; }
.steps + .steps { margin-top: 12px; padding-top: 12px; border-top: 1px dashed #aab2ba; }
.steps li { display: grid; grid-template-columns: var(--when, 100px) 24px minmax(0, 1fr); gap: 0 10px; padding: 2px 0; break-inside: avoid;
  background: linear-gradient(var(--line), var(--line)) calc(var(--when, 100px) + 21px) 0 / 2px 100% no-repeat; }
.steps .when { font-weight: 620; text-align: right; }
.when span, .call small span { display: inline-block; }
.night .steps { --when: 142px; }
.steps .mark { height: 24px; border-radius: 50%; font-size: 12.5px; font-weight: 700; line-height: 20px; text-align: center; }
.call .mark { border: 2px solid var(--accent); background: var(--card); color: var(--accent); }
.tried .mark { border: 2px dashed var(--bad); background: var(--bad-soft); color: var(--bad); }
.pause .mark { border: 2px solid var(--good); border-radius: 5px; background: var(--good-soft); color: var(--good); }
.booked .mark { border-width: 2px; border-radius: 5px; }
.edge .mark { height: 10px; margin: 6px 7px; border-radius: 2px; background: var(--ink); }
.steps .way { color: var(--muted); font-size: 13px; font-style: italic; }
.way .mark { height: auto; }
`;

const PHONE = `
@media screen and (max-width: 820px) {
  .atlas, .sheet { grid-template-columns: minmax(0, 1fr); }
  .sheet .map { max-width: 420px; }
  .ticks span:nth-child(even) { display: none; }
  .visit bdi { display: none; }
  .visit.named { padding: 0; }
  .visit.narrow b { display: none; }
  html { scroll-padding-top: 96px; }
  nav { flex-wrap: wrap; }
  nav div { flex-basis: 100%; justify-content: space-between; gap: 8px; font-size: 13px; }
  nav input { flex: 1; font-size: 16px; }
  nav output { order: 1; }
}
@media screen and (max-width: 640px) {
  .row { grid-template-columns: minmax(0, 1fr); }
  .axis .who { display: none; }
  .who { padding-bottom: 0; }
  .who small { display: inline; margin-left: 8px; }
  .ticks { font-size: 10.5px; }
  .visit, .break { border-radius: 2px; font-size: 10px; }
  .entry { padding-inline: 4px; }
  #attention tbody th { width: auto; }
  nav output:empty { display: none; }
  #attention .scroll { grid-column: 1 / -1; }
  #nurses .stacked tbody tr { grid-template-columns: repeat(auto-fit, minmax(76px, 1fr)); font-size: 13.5px; }
  #nurses td:nth-last-child(2) { grid-column: span 2; }
  #wishes .stacked tbody tr { grid-template-columns: 1fr 1fr; }
  #wishes .stacked td { grid-column: auto; }
  .steps { --when: 50px; }
  .night .steps { --when: 76px; }
}
`;

const PRINT = `
@media print {
  nav, button, main > section:not(#attention, #sheets), #sheets > :is(h2, .lead) { display: none; }
  :is(.filtered, body:has(.chosen)) :is(body > header, #attention, .figures), body:has(.chosen) .sheet:not(.chosen) { display: none; }
  #sheets, .sheet.card { margin: 0; }
  .sheet { display: block; padding: 0; border: 0; zoom: var(--fit); break-before: page; }
  :is(.filtered .sheet:not(.sheet:not([hidden]) ~ *), .sheet.chosen) { break-before: auto; }
  .sheet > header { margin-bottom: 10px; border-bottom: 2px solid var(--ink); }
  .sheet h3 { font-size: 18pt; }
  .sheet small, .sheet .aside, .steps .way { font-size: 9pt; }
  .steps li { padding: 1px 0; }
  .steps .way { padding: 2px 0; }
  .sheet > .notice { margin-bottom: 10px; }
  .sheet .map { float: right; width: 62mm; margin: 0 0 2mm 4mm; }
  .sheet::after { content: ""; display: block; clear: both; }
}
`;

export const REPORT_STYLES = GENERAL + TIMELINE + ROUTES + FIGURES + RUN_SHEETS + PHONE + PRINT;
