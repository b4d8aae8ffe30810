// Draws the panels of one step. Every value goes in as text, never as markup.
const MOST_ROWS = 10;
const MOST_LABELLED_BLOCKS = 32;
const MOST_CELLS = 600;

export function element(tag, className, ...children) {
  const node = Object.assign(document.createElement(tag), className ? { className } : {});
  node.append(...children.flat().filter((child) => child !== undefined && child !== false && child !== ""));
  return node;
}

const number = (value) => value.toLocaleString("en-US");
const counted = (count, one, many = `${one}s`) => `${number(count)} ${count === 1 ? one : many}`;
const heading = (title, remark) => element("h2", "", title, remark && element("small", "", remark));
const hex = (byte) => byte.toString(16).padStart(2, "0");
const character = (byte) => (byte >= 32 && byte < 127 ? String.fromCharCode(byte) : ".");
const aside = (text) => element("p", "aside", text);

/** A column's name ends in "#" when it holds numbers. */
function table(columns, rows) {
  const cells = (tag, values) =>
    values.map((value, index) => element(tag, columns[index].endsWith("#") ? "number" : "", value));
  const head = element(
    "tr",
    "",
    cells(
      "th",
      columns.map((name) => name.replace("#", "")),
    ),
  );
  const body = rows.flatMap(({ values, className, problems = [] }) => [
    element("tr", className, cells("td", values)),
    ...problems.map((text) =>
      element("tr", "bad", Object.assign(element("td", "why", text), { colSpan: columns.length })),
    ),
  ]);
  return element("table", "", element("thead", "", head), element("tbody", "", body));
}

/** A large directory is cut down to the rows that matter most, which keep their order. */
function chooseRows({ now, before }, nameOf, frame) {
  const all = [...new Set([...now.keys(), ...before.keys()])].map((key) => {
    const row = now.get(key) ?? before.get(key);
    const state = !before.has(key) ? "" : now.has(key) ? "changed" : "gone";
    const isNamed = frame.title.includes(JSON.stringify(nameOf(key, row)));
    const isOpen = frame.descriptors?.some(({ file }) => file === nameOf(key, row));
    return {
      key,
      row,
      old: before.get(key),
      state,
      rank: (row.problems ? 4 : 0) + (state ? 2 : 0) + (isNamed || isOpen ? 1 : 0),
    };
  });
  const byKey = (a, b) => Number(a.key) - Number(b.key) || (a.key < b.key ? -1 : 1);
  const shown = all.sort((a, b) => b.rank - a.rank || byKey(a, b)).slice(0, MOST_ROWS);
  return { shown: shown.sort(byKey), more: all.length - shown.length };
}

function field({ row, old, state }, name) {
  const text = (value) => String(value ?? "none");
  if (state !== "changed" || !old || old[name] === row[name]) return text(row[name]);
  return [element("del", "", text(old[name])), " ", element("ins", "", text(row[name]))];
}

export function directoryPanel(frame, disk) {
  const { shown, more } = chooseRows(disk.entries, (_, row) => row.name, frame);
  const rows = shown.map((item) => ({
    className: item.row.problems && item.state !== "gone" ? "bad" : item.state,
    problems: item.state === "gone" ? [] : item.row.problems && [item.row.problems.join("; ")],
    values: [item.key, ...["name", "size", "start", "block"].map((name) => field(item, name))],
  }));
  const used = disk.entries.now.size;
  return [
    heading("Directory", `${number(used)} of ${counted(disk.geometry.entryCount, "entry", "entries")} in use`),
    rows.length > 0 ? table(["entry#", "name", "size#", "start#", "block#"], rows) : aside("Every entry is free."),
    more > 0 && aside(`and ${number(more)} more`),
  ];
}

export function filesPanel(frame, disk) {
  if (frame.problem) return [heading("Files"), element("p", "problem", `The disk breaks its format: ${frame.problem}`)];
  const { shown, more } = chooseRows(disk.files, (name) => name, frame);
  const rows = shown.map((item) => ({
    className: item.state,
    values: [
      [item.key, item.row.attributes && element("small", "", ` ${item.row.attributes}`)],
      field(item, "size"),
      item.row.preview,
    ],
  }));
  return [
    heading("Files", "as the tests read them from the disk"),
    rows.length > 0 ? table(["name", "size#", "data"], rows) : aside("There are none."),
    more > 0 && aside(`and ${number(more)} more`),
  ];
}

export function blocksPanel(frame, disk) {
  const { entryCount } = disk.geometry;
  const perCell = Math.ceil(entryCount / MOST_CELLS);
  const isLabelled = entryCount <= MOST_LABELLED_BLOCKS;
  const written = new Set(frame.changedBlocks);
  const cells = Array.from({ length: Math.ceil(entryCount / perCell) }, (_, cell) => {
    const first = cell * perCell;
    const blocks = Array.from({ length: Math.min(perCell, entryCount - first) }, (_, index) => first + index);
    const rows = blocks.flatMap((block) => disk.blocks.now.get(String(block)) ?? []);
    const owners = rows.flatMap(({ owners }) => owners).join(", ");
    const use = rows.some(({ owners }) => owners.length > 1) ? "shared" : rows.length > 0 ? "used" : "";
    const node = element("div", `cell ${use} ${blocks.some((block) => written.has(block)) ? "written" : ""}`);
    if (isLabelled) node.append(element("small", "", String(first)), owners);
    node.title = `block ${first}${blocks.length > 1 ? ` to ${blocks.at(-1)}` : ""}: ${owners || "unused"}`;
    return node;
  });
  const key = (className, text) => element("span", "", element("i", `cell ${className}`), text);
  return [
    heading(
      "Blocks",
      `${number(disk.blocks.now.size)} of ${number(entryCount)} in use${perCell > 1 ? `, ${perCell} to a square` : ""}`,
    ),
    element("div", isLabelled ? "map labelled" : "map", cells),
    element(
      "p",
      "legend",
      key("", "unused"),
      key("used", "in use"),
      key("written", "changed now"),
      key("shared", "shared"),
    ),
  ];
}

export function extensionPanel({ name, title, remark, columns, rows, rowsLeftOut }) {
  const names = columns.map((column, at) =>
    rows.some(({ cells }) => typeof cells[at] === "number") ? `${column}#` : column,
  );
  const body = rows.map(({ cells, problem, isChanged }) => ({
    className: problem ? "bad" : isChanged && "changed",
    problems: problem ? [problem] : [],
    values: cells.map(String),
  }));
  const section = element(
    "section",
    "",
    heading(title, remark),
    rows.length > 0 && table(names, body),
    rowsLeftOut > 0 && aside(`and ${number(rowsLeftOut)} more`),
  );
  section.dataset.panel = name;
  return section;
}

export function descriptorsPanel({ descriptors }) {
  if (descriptors === undefined) return [];
  const rows = descriptors.map(({ fd, variable, file, position }) => ({
    values: [variable ? `${variable} = ${fd}` : String(fd), file, String(position)],
  }));
  return [
    heading("Open descriptors", "where the rules put them"),
    rows.length > 0 ? table(["descriptor", "file", "position#"], rows) : aside("None is open."),
  ];
}

export function bytesPanel({ lines, linesLeftOut, changedBytes }) {
  const cells = (tag, bytes, others, label) => {
    const marked = (show) => bytes.map((byte, index) => element(byte === others[index] ? "span" : tag, "", show(byte)));
    // An entry's size and start are set off from its name.
    const className = label.startsWith("entry") ? "hex entry" : "hex";
    return [element("td", className, marked(hex)), element("td", "text", marked(character))];
  };
  const rows = lines.flatMap(({ label, offset, before, after }) => [
    element("tr", "before", element("th", "", label), element("td", "when", "was"), cells("del", before, after, label)),
    element(
      "tr",
      "after",
      element("th", "", `at ${offset}`),
      element("td", "when", "now"),
      cells("ins", after, before, label),
    ),
  ]);
  return [
    heading("Bytes that changed", changedBytes > 0 && counted(changedBytes, "byte")),
    rows.length > 0 ? element("div", "scroll", element("table", "dump", rows)) : aside("None."),
    linesLeftOut > 0 && aside(`and ${counted(linesLeftOut, "more line")}`),
  ];
}

export function wrongBytesPanel({ place, count, first, last, lines, linesLeftOut }) {
  const rows = lines.flatMap(({ offset, expected, found }) => {
    const cells = (bytes, tag) => {
      const marked = (show, missing) =>
        Array.from({ length: Math.max(expected.length, found.length) }, (_, at) =>
          element(expected[at] === found[at] ? "span" : tag, "", at < bytes.length ? show(bytes[at]) : missing),
        );
      return [element("td", "hex", marked(hex, "--")), element("td", "text", marked(character, " "))];
    };
    return [
      element(
        "tr",
        "before",
        element("th", "", `at ${offset}`),
        element("td", "when", "expected"),
        cells(expected, "b"),
      ),
      element("tr", "after", element("th"), element("td", "when", "found"), cells(found, "mark")),
    ];
  });
  const span = first === last ? `byte ${first}` : `${counted(count, "byte")}, from ${first} to ${last}`;
  const panel = element(
    "section",
    "",
    element("h3", "", `Wrong in ${place}: ${span}`),
    element("div", "scroll", element("table", "dump", rows)),
    linesLeftOut > 0 && aside(`and ${counted(linesLeftOut, "more line")}`),
  );
  return Object.assign(panel, { id: "wrong" });
}
