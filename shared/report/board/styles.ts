const FRAME = `
html, body { height: 100%; }
body { display: flex; flex-direction: column; font-size: 14px; }
body > header, main { width: 100%; max-width: none; padding: 0 16px; }
body > header { display: flex; align-items: baseline; gap: 12px; padding-top: 10px; }
h1 { font-size: 20px; }
h2 { margin: 14px 0 6px; font-size: 14px; }
main { flex: 1; min-height: 0; padding-bottom: 12px; }
#board { display: grid; grid-template: auto auto auto minmax(0, 1fr) / minmax(0, 1fr) 340px; gap: 8px 12px; height: 100%; }
input, select, button { padding: 4px 10px; border: 1px solid #aab2ba; border-radius: 7px; background: var(--card); color: inherit; font: inherit; }
button { cursor: pointer; }
button:disabled { cursor: default; opacity: .45; }
button.main { border-color: var(--accent); background: var(--accent); color: #fff; font-weight: 600; }
small { display: block; color: var(--muted); font-size: 12.5px; font-weight: 400; }
.tools { grid-column: 1 / -1; display: flex; flex-wrap: wrap; align-items: center; gap: 6px 8px; margin-top: 8px; }
.days { position: absolute; top: 8px; right: 16px; display: flex; gap: 4px; max-width: calc(100% - 480px); overflow-x: auto; scrollbar-width: thin; white-space: nowrap; }
.days a { padding: 4px 8px; border-radius: 7px; outline-offset: -2px; text-decoration: none; }
.days a:hover, .days [aria-current] { background: var(--accent-soft); }
.days [aria-current] { color: var(--ink); font-weight: 600; }
.days .tag { margin-left: 4px; font-size: 11px; }
.tools input { width: 200px; }
.tools [role=status] { flex: 1; font-size: 13px; line-height: 15px; color: var(--muted); text-align: right; }
.figures { grid-column: 1 / -1; display: flex; flex-wrap: wrap; gap: 6px; margin: 0; }
.figures > .card { flex: auto; padding: 2px 10px; line-height: 1.3; }
.figures dt { font-size: 12px; }
.figures dd { font-size: 14px; }
.figures .tag { margin-left: 6px; }
.tray { display: flex; flex-wrap: wrap; align-items: center; gap: 6px; max-height: 108px; margin: 0 !important; padding: 7px 12px; overflow: auto; border-style: dashed; }
.tray.aimed { border: 1px solid var(--ink); background: var(--accent-soft); }
.tray h2 { margin: 0 6px 0 0; }
.tray .visit { position: static; max-width: 200px; }
.panel { grid-column: 2; grid-row: 3 / span 2; margin: 0 !important; padding: 12px 14px; overflow: auto; }
.panel h2.title { font-size: 16px; }
.panel h2 + .actions { margin-top: 0; }
.panel small + ul { margin-top: 6px !important; }
.panel details { margin-top: 8px; color: var(--accent); }
.panel details > form { color: var(--ink); }
.panel p + p, #leftovers + *, .panel * + .notice, .panel .actions { margin-top: 8px; }
.panel > :first-child { margin-top: 0; }
.panel .notice { padding: 8px 10px; }
.panel .notice h3 { font-size: 14px; }
.panel ol, .panel ul.plain { margin: 0; padding: 0; list-style: none; }
.panel ol button { width: 100%; margin-bottom: 4px; text-align: left; }
.panel ul.plain li { padding: 4px 0; border-top: 1px solid var(--line); }
button.link { padding: 0; border: 0; background: none; color: var(--accent); text-align: start; text-decoration: underline; }
.actions { display: flex; flex-wrap: wrap; gap: 6px; }
.actions select { flex: 1; min-width: 110px; }
.actions input { width: 76px; }
kbd { padding: 0 4px; border: 1px solid var(--line); border-radius: 4px; font: inherit; }
`;

const LANES = `
.lanes { margin: 0 !important; padding: 0; overflow: auto; scroll-padding: 60px 80px 40px calc(var(--names) + 40px); }
.grid { position: relative; width: calc(var(--names) + var(--width)); min-width: 100%; user-select: none; }
.lane, .ruler { display: flex; height: var(--lane); border-bottom: 1px solid var(--line); }
.ruler { position: sticky; top: 0; z-index: 6; height: var(--ruler); background: var(--card); color: var(--muted); font-size: 12px; }
.ruler .track { overflow: hidden; }
.ruler span { position: absolute; padding-left: 4px; line-height: var(--ruler); white-space: nowrap; }
.who { position: sticky; left: 0; z-index: 5; flex: 0 0 var(--names); min-width: 0; padding: 0 8px 0 12px; border: 0; border-right: 1px solid var(--line);
  border-radius: 0; outline-offset: -2px; background: var(--card); font-weight: 600; line-height: 1.25; text-align: left; scroll-margin-left: calc(-1 * var(--names) - 40px); }
button.who:hover { background: var(--accent-soft); }
.who.off { color: var(--muted); font-weight: 400; }
.who > * { display: block; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.who.faulty { background: var(--bad-soft); color: var(--bad); }
.who.found { background: #fff3b0; }
.track { position: relative; flex: 1; }
.lane .track { background: #eceeef; content-visibility: auto; }
.track > div, .track > button { position: absolute; }
.offered { inset-block: 0; background: var(--card); }
.away { inset-block: 0; background: repeating-linear-gradient(135deg, #d9dde0 0 2px, #eceeef 2px 8px); }
.shift { top: calc(50% - 2px); height: 4px; background: #b9c3cb; }
.pause, .booked { inset-block: 9px; overflow: hidden; border: 1.5px solid; border-radius: 4px; font-size: 11px; font-weight: 700; line-height: 22px; text-align: center; }
.pause { background: var(--good-soft); color: var(--good); }
.booked { background: #efe9f8; color: #55388a; }
.visit, .ghost { height: 32px; min-width: 8px; padding: 0 2px; overflow: hidden; border-radius: 5px; font-size: 11.5px; line-height: 14px; text-align: left; white-space: nowrap; }
.visit { top: 5px; z-index: 2; border: 1px solid #fff; background: var(--accent); color: #fff; cursor: grab; touch-action: none; }
.visit > *, .ghost > * { display: block; overflow: hidden; pointer-events: none; }
.visit small, .ghost small { color: inherit; font-size: 10.5px; }
.visit.over { top: 13px; height: 30px; }
.visit.off { background: #f5c255; color: var(--ink); }
.visit.past { background: #d3d8dc; color: #3d4752; cursor: default; }
.visit.uncovered { border-color: var(--warn); background: repeating-linear-gradient(135deg, #fff 0 5px, #f8cfa8 5px 10px); color: var(--ink); }
.visit.unmade { border: 1px dashed var(--muted); background: none; color: var(--muted); text-decoration: line-through; cursor: default; }
.visit.moved { box-shadow: 0 0 0 2px #6b4ba1; }
.visit.faulty { z-index: 3; background: var(--bad); color: #fff; }
.visit.found { outline: 3px solid #e6b800; }
.visit.picked { z-index: 3; outline: 3px solid var(--ink); }
.overlay { position: absolute; inset: var(--ruler) 0 0 var(--names); pointer-events: none; }
.overlay > * { position: absolute; }
.hour { inset-block: 0; width: 1px; background: rgb(0 0 0 / .08); }
.window { inset-block: 0; min-width: 2px; background: rgb(29 107 69 / .1); }
.gone { inset-block: 0; left: 0; border-right: 2px solid var(--ink); background: rgb(0 0 0 / .04); }
.place { z-index: 4; height: 36px; margin-top: 3px; min-width: 14px; border: 2px dashed var(--good); border-radius: 6px; color: var(--good); font-size: 11px; font-weight: 700; }
.place b { display: inline-block; padding: 1px 6px; pointer-events: auto; border-radius: 3px 0 4px; background: var(--good); color: #fff; }
.ghost { z-index: 4; margin-top: 5px; overflow: visible; border: 2px solid var(--ink); background: #fff; }
.ghost small { overflow: visible; font-weight: 700; }
.ghost.also { border-color: #6b4ba1; color: #55388a; }
.ghost em { position: absolute; top: 100%; left: -2px; padding: 1px 6px; border-radius: 4px; background: #6b4ba1; color: #fff; font-style: normal; font-weight: 700; }
.previewing { cursor: pointer; }
.dragging .overlay { pointer-events: auto; cursor: grabbing; }
@media (max-width: 900px) {
  html, body, #board { height: auto; }
  #board { grid-template: none / minmax(0, 1fr); }
  .days { position: static; max-width: none; margin-top: 8px; }
  .lanes { max-height: 55vh; }
  .panel { grid-column: auto; grid-row: auto; order: 1; }
}
`;

export const BOARD_STYLES = FRAME + LANES;
