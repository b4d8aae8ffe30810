// Sorts and filters the grid. Without it, the page is still whole.
const grid = document.getElementById("grid");
const status = document.getElementById("status");
const find = document.getElementById("find");
const body = grid.tBodies[0];
const headings = [...grid.tHead.rows[0].cells];
const collator = new Intl.Collator(undefined, { numeric: true, sensitivity: "base" });
const rows = [...body.rows].map((element) => ({
  element,
  rules: simplify(element.dataset.rules).split(" "),
  words: simplify([...element.querySelectorAll("th, .words")].map((it) => it.textContent).join(" ")),
}));
let sorted = rows;

for (const heading of headings) {
  heading.querySelector("button")?.addEventListener("click", () => {
    sortBy(heading, heading.getAttribute("aria-sort") === "ascending" ? "descending" : "ascending");
    remember();
  });
}
find.addEventListener("input", () => {
  filter();
  remember();
});

// After Back, the page may have been loaded afresh. Following a link within it starts a new entry in the history.
addEventListener("hashchange", remember);
if (history.state) {
  const { wanted, column, order } = history.state;
  find.value = wanted;
  if (headings[column]?.querySelector("button")) sortBy(headings[column], order);
  if (wanted !== "") filter();
}

function remember() {
  const heading = headings.find((it) => it.hasAttribute("aria-sort"));
  const state = { wanted: find.value, column: heading?.cellIndex, order: heading?.getAttribute("aria-sort") };
  history.replaceState(state, "");
}

function filter() {
  status.textContent = `${show()} of ${rows.length} match`;
}

function sortBy(heading, order) {
  const sign = order === "ascending" ? 1 : -1;
  const isWords = heading.classList.contains("words");
  const compare = isWords ? collator.compare : (a, b) => a - b;
  const keyed = rows.map((row) => {
    const text = row.element.cells[heading.cellIndex].textContent;
    const key = isWords ? text : Number.parseFloat(text);
    return { row, key, isBlank: key === "" || Number.isNaN(key) };
  });
  // A missing score is not a low one, so blanks go last in both directions.
  keyed.sort((a, b) => (a.isBlank || b.isBlank ? a.isBlank - b.isBlank : sign * compare(a.key, b.key)));
  sorted = keyed.map(({ row }) => row);
  for (const other of headings) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", order);
  show();
  status.textContent = `Sorted by ${heading.querySelector("button").textContent}, ${order}`;
}

function show() {
  const wanted = simplify(find.value.trim());
  // The rule R1 is not found in TR1, R10 or a student's id.
  const isRule = wanted !== "" && rows.some(({ rules }) => rules.includes(wanted));
  const shown = sorted.filter(({ rules, words }) => (isRule ? rules : words).includes(wanted));
  // Emptying it first is much quicker than taking rows out one by one.
  body.replaceChildren();
  body.append(...shown.map(({ element }) => element));
  return shown.length;
}

function simplify(text) {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
}
