import "../support/load-typescript.js";

export const { BaseTest, grade, UserError } = await import("./api.ts");
