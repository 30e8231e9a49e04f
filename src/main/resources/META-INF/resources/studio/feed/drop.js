import { find } from "../dom.js";

/**
 * Calls onFile for each file that is dropped on the page, pasted into it, or chosen with its button.
 * @param {(file: File) => void} onFile
 */
export function acceptFiles(onFile) {
  const input = find("file", HTMLInputElement);
  find("open", HTMLButtonElement).onclick = () => input.click();
  input.onchange = () => {
    take(input.files);
    // Otherwise choosing the same file again would fire no event.
    input.value = "";
  };
  addEventListener("paste", (event) => take(event.clipboardData?.files) && event.preventDefault());

  // dragenter on an element fires before dragleave on the previous one, so the two are counted.
  let depth = 0;
  /** @param {"dragenter" | "dragover" | "dragleave" | "drop"} type @param {(event: DragEvent) => void} handle */
  const on = (type, handle) =>
    addEventListener(type, (event) => {
      if (event.dataTransfer?.types.includes("Files")) {
        event.preventDefault();
        handle(event);
        find("drop", HTMLElement).hidden = depth <= 0;
      }
    });
  on("dragenter", () => depth++);
  on("dragover", () => {});
  on("dragleave", () => (depth = Math.max(0, depth - 1)));
  on("drop", (event) => {
    depth = 0;
    take(event.dataTransfer?.files);
  });

  /** @param {FileList | null | undefined} files */
  function take(files) {
    const file = files?.[0];
    if (file) {
      onFile(file);
    }
    return file !== undefined;
  }
}
