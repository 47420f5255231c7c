// The population as dots: round cooperators and square defectors.
"use strict";
{
  const SIDE = 600;

  /** `learner` gets a solid ring, and a dashed line to a dashed ring around `model`. */
  Lab.drawPopulation = (cooperates, [learner, model] = []) => {
    const canvas = Object.assign(document.getElementById("population"), { width: SIDE, height: SIDE });
    const pen = canvas.getContext("2d");
    const colorOf = (selector) => getComputedStyle(document.querySelector(selector)).color;
    const [round, square, ink] = [".key .cooperator b", ".key .defector b", "body"].map(colorOf);
    const columns = Math.ceil(Math.sqrt(cooperates.length));
    const cell = SIDE / columns;
    const top = (SIDE - cell * Math.ceil(cooperates.length / columns)) / 2;
    const centre = (i) => [cell * ((i % columns) + 0.5), top + cell * (Math.floor(i / columns) + 0.5)];
    const circle = (i, radius) => {
      pen.beginPath();
      pen.arc(...centre(i), radius, 0, 2 * Math.PI);
    };

    cooperates.forEach((isCooperator, i) => {
      const [x, y] = centre(i);
      pen.fillStyle = isCooperator ? round : square;
      if (isCooperator) {
        circle(i, 0.32 * cell);
        pen.fill();
      } else {
        pen.fillRect(x - 0.27 * cell, y - 0.27 * cell, 0.54 * cell, 0.54 * cell);
      }
    });
    const count = cooperates.filter(Boolean).length;
    canvas.ariaLabel = `The population: ${count} cooperators and ${cooperates.length - count} defectors`;
    if (learner === undefined) return;

    Object.assign(pen, { strokeStyle: ink, lineWidth: 5 });
    circle(learner, Math.max(0.45 * cell, 12));
    pen.stroke();
    pen.setLineDash([10, 10]);
    circle(model, Math.max(0.45 * cell, 12));
    pen.moveTo(...centre(model));
    pen.lineTo(...centre(learner));
    pen.stroke();
  };
}
