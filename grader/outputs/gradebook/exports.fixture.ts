// Made-up students in the shape of each system's export.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readClassLists } from "../../grade/class-lists.js";
import { identifyStudents } from "../../grade/identify-students.js";
import { fillGradebook } from "./fill-gradebook.js";

export const CANVAS = `Student,ID,SIS User ID,SIS Login ID,Section,Notes,Quiz 1 (11),SPIFS (12),Current Score
,,,,,,,Manual Posting,
    Points Possible,,,,,,10.00,50.00,(read only)
"Lovelace, Ada",4411,007,ada,A,,9.00,,90.00
"Núñez, José",4412,008,jose,A,,8.00,,80.00
"Hopper, Grace",4413,009,grace,B,,7.00,EX,70.00
"Li, Wei",4414,010,wli,B,,,,
"Li, Wei",4415,011,wli2,B,,,,
`;

export const MOODLE = `Identifier,"Full name","Email address",Status,Grade,"Maximum Grade","Grade can be changed","Last modified (submission)","Last modified (grade)","Feedback comments"
"Participant 31","Ada Lovelace",ada@example.edu,"Submitted for grading",,20.00,Yes,"Monday, 21 September 2026, 9:26 PM",-,
"Participant 32","José Núñez",jose@example.edu,"No submission",,20.00,Yes,-,-,
`;

export const MOODLE_GERMAN_TEAMS = `ID,"Vollständiger Name",E-Mail-Adresse,Status,Gruppe,Bewertung,Bestwertung,"Bewertung kann geändert werden","Zuletzt geändert (Abgabe)","Zuletzt geändert (Bewertung)","Feedback als Kommentar"
Teilnehmer/in31,"Ada Lovelace",ada@example.edu,Abgegeben,"Team: A",,"20,00",Ja,"Montag, 21. September 2026, 21:26",-,
Teilnehmer/in32,"José Núñez",jose@example.edu,Abgegeben,"Team: A",,"20,00",Ja,"Montag, 21. September 2026, 21:26",-,
Teilnehmer/in7,"Wei Li",wli@example.edu,"Keine Abgabe","Team B",,"20,00",Ja,-,-,
`;

export const BLACKBOARD = `"Last Name"\t"First Name"\t"Username"\t"Student ID"\t"Total [Total Pts: up to 2,010 Score] |1"\t"Lab 3 [Total Pts: 10 Score] |664617"\r
"Lovelace"\t"Ada"\t"ada"\t""\t""\t"Needs Grading"\r
"Núñez"\t"José"\t"jose"\t"008"\t""\t""\r
`;

export const BRIGHTSPACE = `OrgDefinedId,Username,Last Name,First Name,SPIFS Points Grade <Numeric MaxPoints:13 Weight:10>,Quiz Points Grade <Numeric MaxPoints:5>,End-of-Line Indicator
#007,#ada,Lovelace,Ada,,4,#
#008,#jose,Núñez,José,,3,#
#010,#wli,Li,Wei,,,#
#011,#wli2,Li,Wei,,,#
`;

export const MOODLE_EXPORT = `First name,Last name,ID number,Institution,Email address,Assignment: SPIFS (Real),Quiz: Week 1 (Real),Course total (Real),Last downloaded from this course
Ada,Lovelace,007,MU,ada@example.edu,-,4.00,4.00,1790000000
José,Núñez,008,MU,jose@example.edu,-,-,-,1790000000
`;

/** Saves an export and perhaps a roster, reads them and fills the export. `lines` is the result as UTF-8. */
export async function fill(content, handIns, { assignment = "SPIFS", roster, ...column } = {}) {
  const folder = mkdtempSync(join(tmpdir(), "spifs-gradebook-"));
  const save = (name, data) => (writeFileSync(join(folder, name), data), join(folder, name));
  try {
    const paths = { gradebook: { path: save("export.csv", content), ...column }, roster: roster && save("r", roster) };
    const lists = await readClassLists(paths, assignment);
    const { handIns: submissions, warnings } = identifyStudents(handIns, lists);
    const filled = await fillGradebook(lists.gradebook, { submissions }, lists.roster);
    const { name: fileName, bytes } = filled.files.gradebook;
    const lines = Buffer.from(bytes).toString().trimEnd().split(/\r?\n/);
    return { ...filled, submissions, fileName, bytes, lines, said: [...warnings, ...filled.warnings].join("\n") };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
