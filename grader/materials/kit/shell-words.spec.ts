import { expect, it } from "vitest";
import { asBytes, splitLine } from "./tools/shell/words.js";

it.each([
  ['"a b"*2', "a ba b"],
  ["[68 69]*3", "hihihi"],
  ['"a"*0', ""],
  ['"a*2"', "a*2"],
  ["a*2", "a*2"],
])("the shell reads the data %s as %j", (word, text) => {
  expect(splitLine(`write 0 ${word} 1`)).toEqual(["write", "0", word, "1"]);
  expect(Buffer.from(asBytes(word)).toString()).toBe(text);
});

it("the shell refuses to repeat data without end", () => {
  expect(() => asBytes('"ab"*99999999999')).toThrow("The shell repeats data up to 1048576 bytes.");
});
