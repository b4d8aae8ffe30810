/** A test passed unless it has a `problem`. */
export interface JUnitTest {
  name: string;
  problem?: { kind: "failure" | "error" | "skipped"; text: string };
}

/** One flat suite, since Artemis puts the names of several suites before those of their tests. */
export function junitXml(suite: string, tests: readonly JUnitTest[], output: string): string {
  const count = (kind: string): number => tests.filter(({ problem }) => problem?.kind === kind).length;
  const counts = `tests="${tests.length}" failures="${count("failure")}" errors="${count("error")}"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${counts}>`,
    `  <testsuite name=${quoted(suite)} ${counts} skipped="${count("skipped")}">`,
    ...tests.map((test) => `    ${testCase(suite, test)}`),
    `    <system-out>${escaped(output)}</system-out>`,
    "  </testsuite>",
    "</testsuites>\n",
  ].join("\n");
}

/** Artemis shows only the message, and other readers only the body, so both have the whole text. */
function testCase(suite: string, { name, problem }: JUnitTest): string {
  const inside =
    problem && `<${problem.kind} message=${quoted(problem.text)}>${escaped(problem.text)}</${problem.kind}>`;
  return `<testcase classname=${quoted(suite)} name=${quoted(name)}>${inside ?? ""}</testcase>`;
}

function quoted(text: string): string {
  return `"${escaped(text).replaceAll("\n", "&#10;")}"`;
}

/** XML has no way to write most control characters, half a surrogate pair, U+FFFE or U+FFFF. */
function escaped(text: string): string {
  return text
    .replace(/(?!\n)[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd")
    .replace(/[<>&"]/g, (char) => `&#${char.charCodeAt(0)};`);
}
