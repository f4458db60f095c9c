// A row for each colour. A click picks a block, and a drag moves it to another open day.
// Positions are in days from the left edge. Users' text is only ever set as text.

const LEAST_DRAG_PIXELS = 5;
const NARROWEST_NUMBERED = 0.018; // of the board's width

function add(parent, tag, className, text = "") {
  const element = parent.appendChild(document.createElement(tag));
  element.className = className;
  element.textContent = text;
  return element;
}

function nearestOpenDay(days, wanted) {
  return days.reduce((a, b) => (Math.abs(b.x - wanted) < Math.abs(a.x - wanted) ? b : a));
}

function makeDraggable(element, block, data, onDrop) {
  element.onpointerdown = (down) => {
    const lane = element.parentElement;
    const dayPixels = lane.clientWidth / data.width;
    let day = null;
    let tip = null;
    const putBack = () => {
      element.onpointermove = element.onpointerup = element.onpointercancel = null;
      element.style.transform = "";
      tip?.remove();
    };
    element.setPointerCapture(down.pointerId);
    element.onpointermove = (move) => {
      const pixels = move.clientX - down.clientX;
      if (!day && Math.abs(pixels) < LEAST_DRAG_PIXELS) return;
      day = nearestOpenDay(data.days, block.day + pixels / dayPixels);
      element.style.transform = `translateX(${(day.x - block.day) * dayPixels}px)`;
      tip ??= add(lane, "div", "tip");
      tip.textContent = day.label;
      tip.style.left = `${Math.min(day.x * dayPixels, lane.clientWidth - tip.offsetWidth)}px`;
    };
    element.onpointercancel = putBack;
    element.onpointerup = () => {
      putBack();
      element.wasDragged = Boolean(day);
      if (day && day.x !== block.day) onDrop(day);
    };
  };
}

export default function ({ data, parentElement, setTriggerValue }) {
  const board = parentElement.querySelector(".board");
  const drawn = JSON.stringify(data);
  if (board.drawn === drawn) return; // a page that is run again must not end a drag
  board.drawn = drawn;
  const focused = board.querySelector(":focus")?.dataset.number;
  board.replaceChildren();
  board.classList.toggle("movable", data.days.length > 0);

  const place = (element, start, end) => {
    element.style.left = `${(100 * start) / data.width}%`;
    if (end !== undefined) element.style.width = `${(100 * (end - start)) / data.width}%`;
    return element;
  };
  const addRow = (name, className) => {
    const row = add(board, "div", className);
    add(row, "div", "name", name).title = name;
    return add(row, "div", "lane");
  };

  for (const row of data.rows) {
    const lane = addRow(row.name, "row");
    for (const [start, end] of data.extra) place(add(lane, "div", "extra"), start, end);
    for (const tick of data.ticks) place(add(lane, "div", "line"), tick.x);
    if (data.today >= 0) place(add(lane, "div", "line today"), data.today);
    for (const mark of row.marks) {
      const element = add(lane, "div", mark.late ? "mark late" : "mark", mark.late ? "✕" : "◆");
      place(element, mark.x).title = mark.title;
    }
    for (const block of row.blocks) {
      const element = place(add(lane, "button", "block", block.number), block.start, block.end);
      element.classList.toggle("picked", block.number === data.picked);
      element.style.background = `linear-gradient(${row.contour} 78%, ${row.sole} 78%)`;
      element.style.color = row.ink;
      element.title = element.ariaLabel = block.title;
      element.dataset.number = block.number;
      if (block.end - block.start < data.width * NARROWEST_NUMBERED) element.textContent = "";
      element.onclick = () => {
        if (!element.wasDragged) setTriggerValue("picked", block.number);
        element.wasDragged = false;
      };
      if (block.pinned) place(add(lane, "div", "pin"), block.start);
      if (data.days.length) {
        makeDraggable(element, block, data, (day) =>
          setTriggerValue("moved", { plan: data.plan, number: block.number, day: day.iso }),
        );
      }
      if (focused === element.dataset.number) element.focus();
    }
  }
  const axis = addRow("", "row axis");
  for (const tick of data.ticks) place(add(axis, "div", "tick", tick.label), tick.x);
}
