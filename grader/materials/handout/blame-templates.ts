import { TemplateError } from "../../../handouts/template-error.js";
import { UserError } from "../../support/user-error.js";

/** Runs `render`. A mistake in a template is the instructor's to mend, and no failure of ours. */
export function blameTemplates<Result>(render: () => Result): Result {
  try {
    return render();
  } catch (error) {
    throw error instanceof TemplateError ? new UserError(error.message) : error;
  }
}
