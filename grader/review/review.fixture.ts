import { randomUUID } from "node:crypto";
import { onTestFinished } from "vitest";
import { markedClass } from "../grade/marks/marked-class.fixture.js";
import { startReview } from "./review.js";

export async function open(folder, marker = "ta", options = { port: 0 }) {
  const review = await startReview(folder, { marker, ...options });
  onTestFinished(review.close);
  const view = async (query = "") => (await fetch(`${review.url}view?${query}`)).json();
  const student = async (id) => (await review.read()).students.find(({ result }) => result.id === id);
  /** Makes changes as a page does that was loaded now. */
  const look = async (id) => {
    const { key, version, given } = await student(id);
    const shown = { student: key, version, seen: given.map((mark) => mark.key) };
    return (change) => {
      const body = JSON.stringify({ id: randomUUID(), ...shown, action: "add", ...change });
      return fetch(`${review.url}change`, { method: "POST", body });
    };
  };
  const change = async (id, change) => (await look(id))(change);
  return { ...review, view, student, look, change, score: async (id) => (await student(id)).result.score };
}

export async function gradedClass(...args) {
  const made = markedClass(...args);
  await made.grade();
  return made;
}
