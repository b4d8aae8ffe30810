import { TransferTest } from "./transfer-test.js";

export class MyTest extends TransferTest {
  readonly name = "mine-transfer";

  protected define(): void {
    this.case("a file goes in and out", "small", () => {
      const fs = this.mount({}, { host: { "/scratch/notes.txt": "hello" } });
      fs.importFile("/scratch/notes.txt", "notes");
      fs.exportFile("notes", "/scratch/copy.txt");
    });
  }
}
