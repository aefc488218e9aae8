// Swinging a force-directed axis by its knob. Its lines follow, and the rest settle when it is dropped.
import { send } from "./connection.js";

const POINT = /(-?[\d.]+) (-?[\d.]+)/g;

export function swing(figure, knob) {
  const rod = knob.closest("[data-rod]");
  const [x, y, degrees, top, foot] = JSON.parse(rod.dataset.rod);
  const paths = [...figure.querySelectorAll("[data-sprung]")].map((path) => [path, path.getAttribute("d")]);
  const turn = (angle) => new DOMMatrix().translate(x, y).rotate(angle);
  const upright = turn(degrees).inverse();
  const angleOf = (points) => (Math.atan2(points.at(-1).x - x, y - points.at(-1).y) * 180) / Math.PI;
  return {
    draw(points) {
      const turned = turn(angleOf(points));
      const moved = (written, across, down) => {
        const own = upright.transformPoint({ x: Number(across), y: Number(down) });
        if (Math.abs(own.x) > 0.2 || own.y < top - 1 || own.y > foot + 1) return written;
        const point = turned.transformPoint(own);
        return `${point.x.toFixed(1)} ${point.y.toFixed(1)}`;
      };
      rod.setAttribute("transform", `rotate(${angleOf(points)} ${x} ${y})`);
      for (const [path, course] of paths) path.setAttribute("d", course.replace(POINT, moved));
    },
    finish(points) {
      const angle = angleOf(points);
      // A figure that comes back the same is not painted again.
      if (Math.round(angle) === Math.round(degrees)) this.tap();
      send("swing-rod", [knob.dataset.swing, -angle]);
    },
    tap() {
      rod.setAttribute("transform", `rotate(${degrees} ${x} ${y})`);
      for (const [path, course] of paths) path.setAttribute("d", course);
    },
  };
}
