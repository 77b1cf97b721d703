// Makes a table's cells work by mouse and by keyboard. The table is one stop for Tab, the arrows
// move among its cells, and Enter or the space bar clicks.

/** @type {Record<string, [rows: number, columns: number] | undefined>} */
const MOVES = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

/**
 * @param {HTMLElement[]} cells Row by row.
 * @param {number} columns
 * @param {HTMLElement} table
 * @param {(row: number, column: number) => void} click
 */
export function listenToCells(cells, columns, table, click) {
  if (cells.length === 0) return;
  let [row, column] = [0, 0];
  const current = () => cells[row * columns + column];
  /** @type {(toRow: number, toColumn: number) => void} */
  const moveTo = (toRow, toColumn) => {
    const left = current();
    row = Math.max(0, Math.min(toRow, cells.length / columns - 1));
    column = Math.max(0, Math.min(toColumn, columns - 1));
    current().tabIndex = 0;
    if (left !== current()) left.removeAttribute("tabindex");
  };
  moveTo(0, 0);

  table.addEventListener("click", (event) => {
    const path = event.composedPath();
    const index = cells.findIndex((cell) => path.includes(cell));
    if (index < 0) return;
    moveTo(Math.floor(index / columns), index % columns);
    click(row, column);
  });
  table.addEventListener("keydown", (event) => {
    if (event.target !== current() || event.altKey || event.ctrlKey || event.metaKey) return;
    const move = MOVES[event.key];
    if (move) {
      moveTo(row + move[0], column + move[1]);
      current().focus();
    } else if (event.key === "Enter" || event.key === " ") {
      click(row, column);
    } else {
      return;
    }
    event.preventDefault();
  });
}
