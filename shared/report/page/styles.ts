/** Okabe and Ito's colours, darkened where white text stands on them. Pair each with a shape, dash or label. */
export const SERIES_COLOURS = ["#0072b2", "#c25400", "#00825f", "#a8508a", "#8a6d00", "#3b8fbf", "#4a4a55"];

/** What every page shares. A page adds its own rules after these. */
export const BASE_STYLES = `
:root {
  color-scheme: light;
  --ink: #1c2530; --muted: #566270; --line: #dcdfe2; --paper: #f6f5f1; --card: #fff;
  --accent: #0f5c73; --accent-soft: #e1eef1;
  --good: #1d6b45; --good-soft: #e7f3ec; --warn: #855400; --warn-soft: #fdf3dc; --bad: #a8261b; --bad-soft: #fcebe8;
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
html { -webkit-text-size-adjust: 100%; }
body {
  margin: 0; background: var(--paper); color: var(--ink); overflow-wrap: break-word;
  font: 15px/1.45 system-ui, -apple-system, "Segoe UI", Roboto, "Noto Sans", "Liberation Sans", Tahoma, sans-serif;
  font-variant-numeric: tabular-nums;
}
body > header, main { max-width: 1160px; margin: 0 auto; padding: 0 24px; }
body > header { padding-top: 32px; }
main { padding-bottom: 56px; }
h1 { margin: 0; font-size: 30px; line-height: 1.15; letter-spacing: -.02em; }
h2 { margin: 0 0 10px; font-size: 20px; letter-spacing: -.01em; }
h3 { margin: 0; font-size: 16px; }
p { margin: 0; }
a { color: var(--accent); text-underline-offset: 2px; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; }
summary { cursor: pointer; }
svg text { font-family: inherit; }
main > section { margin-top: 36px; }
.kicker { color: var(--accent); font-size: 12px; font-weight: 700; letter-spacing: .09em; text-transform: uppercase; }
.muted, .lead { color: var(--muted); }
.unseen { position: absolute; clip-path: inset(50%); width: 1px; height: 1px; overflow: hidden; }
.lead { margin: -6px 0 12px; max-width: 120ch; }
header .lead { margin: 6px 0 0; }
.card { background: var(--card); border: 1px solid var(--line); border-radius: 10px; padding: 16px 18px; min-width: 0; }
.card + .card, .notice + *, .card + .notice { margin-top: 10px; }
.columns { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(300px, 100%), 1fr)); gap: 10px; }
.columns > .card { margin: 0; }
.chart { display: block; width: 100%; height: auto; }
.figures { display: grid; grid-template-columns: repeat(auto-fit, minmax(140px, 1fr)); gap: 10px; margin: 20px 0 0; }
.figures > .card { margin: 0; padding: 10px 14px; }
.figures dt { color: var(--muted); font-size: 13px; }
.figures dd { margin: 0; font-size: 21px; font-weight: 650; letter-spacing: -.01em; }
.notice {
  display: grid; grid-template-columns: 22px minmax(0, 1fr); gap: 4px 10px; padding: 13px 16px;
  border-radius: 10px; background: var(--soft); border: 1px solid color-mix(in srgb, var(--tone) 28%, white);
}
.notice > :not(.sign) { grid-column: 2; }
.notice h3 { color: var(--tone); }
.notice ul { margin: 0; padding-inline-start: 18px; }
.sign {
  width: 22px; height: 22px; border-radius: 50%; background: var(--tone); color: #fff;
  font-size: 13px; font-weight: 700; line-height: 22px; text-align: center;
}
.good { --tone: var(--good); --soft: var(--good-soft); }
.info { --tone: var(--accent); --soft: var(--accent-soft); }
.warn { --tone: var(--warn); --soft: var(--warn-soft); }
.bad { --tone: var(--bad); --soft: var(--bad-soft); }
.tag { display: inline-block; padding: 0 7px; border-radius: 5px; background: var(--soft); color: var(--tone); font-size: 13px; font-weight: 600; }
.scroll { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; }
th, td { padding: 7px 14px 7px 0; text-align: left; vertical-align: baseline; }
th:last-child, td:last-child { padding-right: 0; }
thead th { color: var(--muted); font-size: 12.5px; font-weight: 600; }
tbody tr { border-top: 1px solid var(--line); }
tbody th { font-weight: 600; }
.number { text-align: right; }
td.number { white-space: nowrap; }
@media screen and (max-width: 640px) {
  body > header, main { padding-inline: 12px; }
  body > header { padding-top: 20px; }
  h1 { font-size: 23px; }
  .card, .notice { padding: 12px; }
  .figures dd { font-size: 18px; }
  .stacked thead { position: absolute; clip-path: inset(50%); width: 1px; height: 1px; overflow: hidden; }
  .stacked tbody tr { display: grid; grid-template-columns: repeat(auto-fit, minmax(88px, 1fr)); gap: 3px 10px; padding: 9px 0; }
  .stacked tbody tr:first-child { border-top: 0; }
  .stacked tbody th, .stacked td { min-width: 0; overflow-wrap: anywhere; padding: 0; text-align: left; }
  .stacked tbody th, .stacked td:not(.number) { grid-column: 1 / -1; }
  .stacked td:empty { display: none; }
  .stacked td::before { content: attr(data-label); display: block; color: var(--muted); font-size: 12px; }
}
@page { margin: 14mm; }
@media print {
  html { print-color-adjust: exact; -webkit-print-color-adjust: exact; }
  body { background: none; font-size: 10pt; }
  body > header, main { max-width: none; padding: 0; }
  a { color: inherit; text-decoration: none; }
  h2, h3 { break-after: avoid; }
  tr, .chart { break-inside: avoid; }
  .scroll { overflow: visible; }
  .figures { grid-template-columns: repeat(3, 1fr); }
}
`;
