// Dragging in a figure: a brush along an axis, an axis to another place, or a lasso around points and cells.
import { send } from "./connection.js";
import { swing } from "./swinging.js";

const SVG = "http://www.w3.org/2000/svg";
const LEAST_DRAG = 4;

export const isAdding = (event) => event.shiftKey || event.ctrlKey || event.metaKey;

function pointIn(figure, event) {
  return new DOMPoint(event.clientX, event.clientY).matrixTransform(figure.getScreenCTM().inverse());
}

function brush(axis, trace) {
  const box = axis.getBBox();
  const action = axis.dataset.brush ?? "brush";
  const [top, bottom] = JSON.parse(axis.dataset.range);
  const clamp = (y) => Math.min(Math.max(y, box.y), box.y + box.height);
  const ends = (points) => [clamp(points[0].y), clamp(points.at(-1).y)];
  return {
    draw(points) {
      const [from, to] = ends(points);
      trace.setAttribute("d", `M${box.x + 3} ${from}h${box.width - 6}V${to}H${box.x + 3}z`);
    },
    finish(points) {
      const values = ends(points).map((y) => top + ((y - box.y) / box.height) * (bottom - top));
      send(action, [axis.dataset.axis, ...values]);
    },
    tap: () => send(action, [axis.dataset.axis]),
  };
}

function move(figure, name, trace) {
  const axes = [...figure.querySelectorAll("[data-axis]:not([data-aside])")].map((axis) => axis.getBBox());
  const start = Number(name.dataset.movable);
  const nearest = (points) => {
    const x = axes[start].x + points.at(-1).x - points[0].x;
    return axes.reduce((best, box, at) => (Math.abs(box.x - x) < Math.abs(axes[best].x - x) ? at : best), 0);
  };
  return {
    draw(points) {
      const box = axes[nearest(points)];
      trace.setAttribute("d", `M${box.x} ${box.y}h${box.width}v${box.height}H${box.x}z`);
    },
    finish: (points) => send(name.dataset.move ?? "move-axis", [start, nearest(points)]),
    tap() {},
  };
}

function lasso(figure, frame, trace) {
  const middle = (element) => {
    const box = element.getBBox();
    return new DOMPoint(box.x + box.width / 2, box.y + box.height / 2);
  };
  const caught = (selector) =>
    [...figure.querySelectorAll(selector)].filter(
      (one) => holds(frame, middle(one)) && trace.isPointInFill(middle(one)),
    );
  // Along a time axis, a drag takes all that lies between its ends.
  const outline = (points) =>
    figure.querySelector("[data-span]")
      ? `M${points[0].x} ${frame[1]}H${points.at(-1).x}V${frame[3]}H${points[0].x}z`
      : `M${points.map(({ x, y }) => `${x} ${y}`).join("L")}z`;
  return {
    draw: (points) => trace.setAttribute("d", outline(points)),
    finish(points, event) {
      const ownAction = figure.querySelector("[data-caught-by]")?.dataset.caughtBy;
      if (ownAction) {
        send(ownAction, JSON.stringify(caught("[data-catch]").map((mark) => mark.dataset.catch)));
      } else if (figure.querySelector("[data-action=cells]")) {
        const cells = caught("rect[data-action=cells]").flatMap((cell) => JSON.parse(cell.dataset.value));
        send("cells", JSON.stringify(cells));
      } else {
        const versions = caught("circle[data-version]").map((point) => point.dataset.version);
        send("versions", JSON.stringify(versions), isAdding(event));
      }
    },
    tap() {},
  };
}

function holds([left, top, right, bottom], { x, y }) {
  return left <= x && x <= right && top <= y && y <= bottom;
}

function swallowNextClick() {
  const swallow = (event) => event.stopPropagation();
  addEventListener("click", swallow, { capture: true, once: true });
  setTimeout(() => removeEventListener("click", swallow, { capture: true }));
}

document.addEventListener("pointerdown", (down) => {
  const figure = down.target.closest("svg");
  if (!figure || down.button !== 0) return;
  const knob = down.target.closest("[data-swing]");
  // A brush may start on a mark that lies over its axis.
  const axis = !knob && document.elementsFromPoint(down.clientX, down.clientY).find((one) => one.matches("[data-axis]"));
  // It runs along an axis that has been turned.
  const space = (axis && axis.closest("[data-rod]")) || figure;
  const points = [pointIn(space, down)];
  const frames = [...figure.querySelectorAll("[data-lasso]")].map((one) => JSON.parse(one.dataset.lasso));
  const frame = frames.find((one) => holds(one, points[0]));
  const name = down.target.closest("[data-movable]");
  if (!knob && !axis && !name && !frame) return;

  const trace = document.createElementNS(SVG, "path");
  trace.classList.add("trace");
  let gesture;
  if (knob) gesture = swing(figure, knob);
  else if (axis) gesture = brush(axis, trace);
  else gesture = name ? move(figure, name, trace) : lasso(figure, frame, trace);
  const listening = new AbortController();
  const on = (type, handler) => addEventListener(type, handler, { signal: listening.signal });
  const stop = () => {
    listening.abort();
    trace.remove();
  };
  on("pointermove", (now) => {
    points.push(pointIn(space, now));
    if (Math.hypot(now.clientX - down.clientX, now.clientY - down.clientY) > LEAST_DRAG) space.append(trace);
    gesture.draw(points);
  });
  on("pointerup", (up) => {
    if (trace.isConnected) {
      gesture.finish(points, up);
      swallowNextClick();
    } else if (!down.target.closest("[data-action]")) {
      gesture.tap();
    }
    stop();
  });
  on("pointercancel", stop);
});
