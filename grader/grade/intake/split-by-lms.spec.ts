import { expect, it } from "vitest";
import { intakeOf, OTHER, read, READY, STUB, WORK, zip } from "./intake.fixture.js";

const BLACKBOARD = "Lab_3_a_lee_attempt_2024-09-24-21-26-00";
const receipt = (who, comment, stored) =>
  `Name: ${who}\r\nAufgabe: Lab_3\r\n\r\nKommentare:\r\n${comment}\r\n\r\nDateien:\r\n\tUrsprünglich: file-system.ts\r\n\tDateiname: ${stored}\r\n`;
const METADATA = `submission_12:
  :submitters:
  - { ":name": Ann Lee, ":sid": 007, ":email": ann@example.edu }
  - { ":name": Bo }
  :created_at: 2024-09-24 21:26:00.123456000 -07:00
`;

const DOWNLOADS = [
  [
    "canvas",
    { "lée_2ann_LATE_12_34_my_56_file.ts": WORK },
    { id: "12", markedLate: true, origin: { feedbackPrefix: "lée_2ann_LATE_12_34_" } },
  ],
  ["canvas", { "LATE_anon_x7Kp2_34_file-system-1.ts": WORK }, { id: "x7Kp2", markedLate: true, students: [] }],
  [
    "moodle",
    { "Ann Lee_12_assignsubmission_file/file-system.ts": WORK },
    { id: "12", students: [{ name: "Ann Lee" }] },
  ],
  ["moodle", { "Teilnehmer_in_12_assignsubmission_file_file-system.ts": WORK }, { id: "12" }],
  ["moodle", { "Default group_assignsubmission_file/file-system.ts": WORK }, { id: "Default group" }],
  [
    "blackboard",
    { [`${BLACKBOARD}.txt`]: receipt("Ann Lee (a_lee)", "None", "Lab_3_mangled"), Lab_3_mangled: WORK },
    { id: "a_lee", students: [{ name: "Ann Lee", username: "a_lee" }], submittedAt: "2024-09-24T21:26:00" },
  ],
  [
    "brightspace",
    { "12-34 - Ann Lee-Ng - Sep 24, 2024 926 PM/file-system.ts": WORK, "index.html": "<html>" },
    { id: "12", students: [{ name: "Ann Lee-Ng" }], submittedAt: "2024-09-24T21:26:00" },
  ],
  [
    "brightspace",
    { "12-34 - Ann - Sep 4, 2024 1205 AM - file-system.ts": WORK },
    { submittedAt: "2024-09-04T00:05:00" },
  ],
  [
    "gradescope",
    { "export/submission_12/file-system.ts": WORK, "export/submission_metadata.yml": METADATA },
    {
      id: "12",
      students: [{ sid: "007", email: "ann@example.edu" }, { name: "Bo" }],
      submittedAt: "2024-09-24T21:26:00-07:00",
    },
  ],
];

it.each(DOWNLOADS)("a %s download is recognised, zipped or unpacked (%#)", async (lms, files, expected) => {
  const unpacked = Object.fromEntries(Object.entries(files).map(([path, data]) => [`x/${path}`, data]));
  const found = await read(unpacked, "x");
  expect(found).toMatchObject([{ ...READY, ...expected, origin: { lms, ...expected.origin } }]);
  expect(await read({ "x.zip": await zip(files) }, "x.zip")).toEqual(found);
});

it("the pieces of a download are joined, as paths or in a folder, even when they split a student", async () => {
  const files = {
    "x/1.zip": await zip({ "ann_1_2_file-system.ts": `import "./bits";${WORK}` }),
    "x/2.zip": await zip({ "ann_1_3_bits.ts": "export {};", "bo_4_5_file-system.ts": WORK }),
  };
  const expected = [
    { id: "1", files: { "bits.ts": "export {};" } },
    { id: "4", ...READY },
  ];
  expect(await read(files, "x/1.zip", "x/2.zip")).toMatchObject(expected);
  expect(await read(files, "x")).toMatchObject(expected);
});

it("a text or link entry needs review", async () => {
  const found = await read({ "x/ann_1_text.html": "<html>", "x/bo_LATE_2_link.html": "<html>" }, "x");
  expect(found).toMatchObject(["1", "2"].map((id) => ({ id, status: "needs-review" })));
});

it("the latest attempt is graded", async () => {
  const attempt = (time) => `x/1-3 - Ann - Sep 24, 2024 ${time} PM/file-system.ts`;
  const found = await read({ [attempt(926)]: OTHER, [attempt(1026)]: WORK }, "x");
  expect(found).toMatchObject([{ submittedAt: "2024-09-24T22:26:00", ...READY }]);
});

it("two Brightspace students with one name need review", async () => {
  const files = Object.fromEntries([1, 2].map((id) => [`x/${id}-3 - Ann - Sep 24, 2024 926 PM/file-system.ts`, WORK]));
  expect(await read(files, "x")).toMatchObject([1, 2].map(() => ({ reason: expect.stringContaining("named Ann") })));
});

it.each(["poging", "Tentative", "Versuch", "försök", "lần thử", "尝试", "محاولة"])(
  "Blackboard's names are read with %s for attempt",
  async (word) => {
    const stem = (who) => `x/Lab_3_${who}_${word}_2024-09-24-21-26-00`;
    const files = { [`${stem("a_lee")}_file-system.ts`]: WORK, [`${stem("bo")}_file-system.ts`]: OTHER };
    expect(await read(files, "x")).toMatchObject([
      { id: "a_lee", submittedAt: "2024-09-24T21:26:00", origin: { lms: "blackboard" }, ...READY },
      { id: "bo" },
    ]);
    // The receipt is not taken for work that lies beside the stub.
    const text = "姓名：李 安（a_lee）\n\n文件：\n\t原始文件名：file-system.ts\n\t文件名：Lab_3_mangled\n";
    expect(await read({ [`${stem("a_lee")}.txt`]: text, "x/Lab_3_mangled": STUB }, "x")).toMatchObject([
      { id: "a_lee", students: [{ name: "李 安" }], status: "ready" },
    ]);
  },
);

it("one Blackboard folder may mix languages, but names that only end in a time are not Blackboard's", async () => {
  const idsOf = async (...heads) => {
    const files = heads.map((head) => [`x/${head}_2024-09-24-21-26-00_file-system.ts`, WORK]);
    return (await read(Object.fromEntries(files), "x")).map(({ id, origin }) => (origin.lms === "folder" ? "" : id));
  };
  expect(await idsOf("Lab_ann_attempt", "Lab_bo_poging")).toEqual(["ann", "bo"]);
  expect(await idsOf("hw_one_ann", "hw_one_bo")).toEqual(["", ""]);
});

it("a comment in a Blackboard receipt cannot claim a classmate's file", async () => {
  const stem = "Lab_3_zed_attempt_2024-09-24-21-27-00";
  const files = {
    [`x/${BLACKBOARD}.txt`]: receipt("Ann Lee (a_lee)", "None", "Lab_3_mangled"),
    "x/Lab_3_mangled": WORK,
    [`x/${stem}.txt`]: receipt("Zed (zed)", "\tA: file-system.ts\r\n\tB: Lab_3_mangled", `${stem}_file-system.ts`),
    [`x/${stem}_file-system.ts`]: OTHER,
  };
  expect(await read(files, "x")).toMatchObject([{ id: "a_lee", ...READY }, { files: { "file-system.ts": OTHER } }]);
});

it("an upload's name cannot pose as a classmate's Blackboard attempt", async () => {
  const files = {
    "x/Lab_ann_attempt_2024-09-24-21-26-00_file-system.ts": WORK,
    "x/Lab_zed_attempt_2024-09-24-21-27-00_x_ann_attempt_2099-01-01-00-00-00_file-system.ts": OTHER,
  };
  expect(await read(files, "x")).toMatchObject([{ id: "ann", ...READY }, { id: "zed" }]);
});

it("an upload's name cannot make a download pass for another LMS's", async () => {
  const files = { "x/ann_1_2_file-system.ts": WORK, "x/zed_3_4_a_1_assignsubmission_file_x.ts": OTHER };
  expect(await read(files, "x")).toMatchObject([{ id: "1", ...READY }, { id: "3" }]);
});

it.each([
  ["12-34 - N0123456 - Ann Lee- Sep 24, 2024 926 PM - ", "12", { sid: "N0123456", name: "Ann Lee" }],
  ["12-34 - 0071234 - Ann - Marie Lee - Sep 24, 2024 926 PM/", "12", { sid: "0071234", name: "Ann - Marie Lee" }],
  ["12-34 - Ann - Marie Lee - Sep 24, 2024 926 PM - ", "12", { name: "Ann - Marie Lee" }],
  ["12-34 - OS - Team 2024 - Sep 24, 2024 926 PM/", "12", { name: "OS - Team 2024" }],
  ["0071234_Ann Lee_Sep 24, 2024 926 PM_", "0071234", { sid: "0071234", name: "Ann Lee" }],
  ["0071234_Ann_Marie_Lee_Sep 24, 2024 9_26 PM_", "0071234", { sid: "0071234", name: "Ann_Marie_Lee" }],
  ["N71234_Ann Lee_2024-09-24 21-26/", "N71234", { sid: "N71234", name: "Ann Lee" }],
])("Brightspace's %s is read", async (prefix, id, student) => {
  const [found] = await read({ [`x/${prefix}file-system.ts`]: WORK }, "x");
  expect(found).toMatchObject({ ...READY, id, origin: { lms: "brightspace" }, submittedAt: "2024-09-24T21:26:00" });
  expect(found.students).toEqual([student]);
});

it.each([
  ["a Canvas group's number", ["team_1_4411_9001_", "team_2_3_LATE_4412_9002_"], ["4411", "4412"]],
  ["a number that starts a Canvas upload", ["ann_411_9001_20261234_", "bo_412_9002_"], ["411", "412"]],
  ["a classmate's id in a Canvas upload", ["ann_4411_9001_", "zed_4412_9002_x_1_4411_9001_"], ["4411", "4412"]],
  ["a Moodle name", ["Ann_2_Lee_31_assignsubmission_file/", "Team_7_32_assignsubmission_file_"], ["31", "32"]],
  ["a Blackboard username", ["a_lee", "lee"].map((it) => `Lab_3_${it}_attempt_2024-09-24-21-26-00_`), ["a_lee", "lee"]],
  ["a dated folder", ["hw1_ann_2026-10-09/", "hw1_bo_2026-10-09/"], ["hw1_ann_2026-10-09", "hw1_bo_2026-10-09"]],
])("underscores in %s do not change whose work it is", async (_where, prefixes, ids) => {
  const files = Object.fromEntries(prefixes.map((prefix) => [`x/${prefix}file-system.ts`, WORK]));
  expect(await read(files, "x")).toMatchObject(ids.map((id) => ({ id, ...READY })));
});

it("dated names are not taken for Canvas's", async () => {
  const found = await read({ "x/ann_2026_09_21.ts": WORK, "x/bo_2026_09_21.ts": WORK }, "x");
  expect(found).toMatchObject(["ann_2026_09_21", "bo_2026_09_21"].map((id) => ({ id, ...READY })));
});

it.each([
  "September 24, 2024 926 PM",
  "24 Sep, 2024 9_26 p.m.",
  "24 sept. 2024 21 h 26",
  "24 september 2024 2126",
  "24 de septiembre de 2024 2126",
])("Brightspace's time %s is read", async (time) => {
  const found = await read({ [`x/1-3 - Ann - ${time}/file-system.ts`]: WORK }, "x");
  expect(found).toMatchObject([{ submittedAt: "2024-09-24T21:26:00" }]);
});

it("Brightspace attempts whose times cannot be read are not put in a guessed order", async () => {
  const attempt = (day) => `x/1-3 - Ann - ${day}.2024 2126/file-system.ts`;
  const { submissions, warnings } = await intakeOf({ [attempt("01.02")]: WORK, [attempt("02.01")]: OTHER }, "x");
  expect(submissions).toMatchObject([{ reason: expect.stringMatching(/different solutions: 1-3 - Ann - 01.02.2024/) }]);
  expect(warnings).toEqual([expect.stringContaining("times cannot be read")]);
});
