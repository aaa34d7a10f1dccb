/** The answer to the adapter's request obliq/hops. */
export interface Hops {
  arrows: Arrow[];
  sites: string[];
  cut: boolean;
}

export interface Arrow {
  from: string;
  to: string;
  kind: "call" | "return" | "failure";
  label: string;
  ahead: boolean;
  moment: number;
  source?: { name: string };
  line: number;
}

const COLOURS = ["#2E8547", "#C2620C", "#8452BB", "#B83B73", "#1B8088", "#2F74C0"];
const COLUMN = 170;
const ROW = 26;
const MOST_ROWS = 2000;

function escape(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A thread's hops as HTML, with a lifeline for each site. Each arrow's row has its index. */
export function diagram(thread: string, { arrows, sites: debugged, cut }: Hops): string {
  const sites = [...new Set([...debugged, ...arrows.flatMap((arrow) => [arrow.from, arrow.to])])];
  const x = (site: string) => (sites.indexOf(site) + 0.5) * COLUMN;
  const past = arrows.filter((arrow) => !arrow.ahead).length;
  const first = Math.max(0, Math.min(arrows.length - MOST_ROWS, past - MOST_ROWS / 2));
  const rows = arrows.slice(first, first + MOST_ROWS);
  const [width, height] = [sites.length * COLUMN, (rows.length + 1) * ROW];
  const colour = (index: number) => COLOURS[index % COLOURS.length] ?? "";
  const heads = sites.map(
    (site, i) => `<rect x="${x(site) - 70}" width="140" height="22" rx="5" fill="${colour(i)}"/>
      <text class="site" x="${x(site)}" y="15">${escape(site)}</text>`,
  );
  const lifelines = sites.map((site, i) => `<rect x="${x(site) - 1}" width="2" height="${height}" fill="${colour(i)}"/>`);
  const drawn = rows.map((arrow, i) => {
    const [from, to] = [x(arrow.from), x(arrow.to)];
    const label = { call: arrow.label, return: "", failure: "failed" }[arrow.kind];
    const place = arrow.source ? ` (${arrow.source.name}:${arrow.line})` : "";
    const classes = `hop ${arrow.kind} ${arrow.ahead ? "ahead" : "past"}`;
    return `<g class="${classes}" data-row="${first + i}" tabindex="0" role="button" transform="translate(0 ${i * ROW})">
      <title>${escape(`${arrow.from} to ${arrow.to}: ${label || "return"}${place}`)}</title>
      <rect width="${width}" height="${ROW}"/><line x1="${from}" x2="${to}" y1="20" y2="20"/>
      <path d="M${to} 20l${to > from ? -8 : 8} -4v8z"/><text x="${(from + to) / 2}" y="14">${escape(label)}</text></g>`;
  });
  const count = `${cut ? "the latest " : ""}${past} ${past === 1 ? "hop" : "hops"}`;
  const shown = rows.length < arrows.length ? `; rows ${first + 1} to ${first + rows.length} are shown` : "";
  return `<header><p>${escape(thread)}: ${count}${shown}</p><svg width="${width}" height="22">${heads.join("")}</svg></header>
    <svg width="${width}" height="${height}">${lifelines.join("")}${drawn.join("")}</svg>`;
}

/** The page that shows whichever diagram it is sent, and answers with the row that is clicked. */
export function page(nonce: string): string {
  return `<!DOCTYPE html>
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'">
<style nonce="${nonce}">
  header { position: sticky; top: 0; background: var(--vscode-editor-background); padding-top: 1px }
  svg { display: block }
  text { text-anchor: middle }
  .site { fill: white }
  .hop { cursor: pointer; fill: currentColor; outline: none }
  .hop line { stroke: currentColor }
  .hop rect { fill: transparent }
  .hop:hover rect, .hop:focus rect { fill: var(--vscode-list-hoverBackground) }
  .return line, .failure line { stroke-dasharray: 4 3 }
  .failure { color: var(--vscode-errorForeground) }
  .ahead { opacity: 0.4 }
</style>
<main></main>
<script nonce="${nonce}">
  const editor = acquireVsCodeApi();
  const main = document.querySelector("main");
  const choose = (event) => {
    const row = event.target.closest("[data-row]");
    if (row && (event.type === "click" || event.key === "Enter")) editor.postMessage(Number(row.dataset.row));
  };
  addEventListener("click", choose);
  addEventListener("keydown", choose);
  addEventListener("message", ({ data }) => {
    const latest = () => [...main.querySelectorAll(".past")].pop();
    const following = !latest() || latest().getBoundingClientRect().top < innerHeight;
    main.innerHTML = data || "<p>Debug an Obliq program to see its threads' hops.</p>";
    if (following) latest()?.scrollIntoView({ block: "nearest" });
  });
  editor.postMessage("ready");
</script>`;
}
