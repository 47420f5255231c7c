// Moving through a lesson. The step and the prediction are settings, so each has its own link.
"use strict";
{
  const step = () => Number(Lab.value("step"));
  let place = null;

  Lab.actions.forward = async () => {
    await Lab.settled();
    const { state, last } = Lab.view.lesson;
    if (state === "asking") Lab.edit({ choice: "0" });
    else if (last) document.querySelector(".lesson a").click();
    else Lab.edit({ step: String(step() + 1) });
  };

  Lab.actions.back = async () => {
    await Lab.settled();
    if (step() > 1) Lab.edit({ step: String(step() - 1) });
  };

  Lab.on("view", ({ lesson }) => {
    if (!lesson) return;
    document.querySelector("main").dataset.lesson = lesson.state;
    document.getElementById("lesson-back").disabled = step() === 1;
    for (const holder of Lab.all("[data-lesson-graph]")) {
      holder.hidden = lesson.state !== "revealed" || holder.dataset.lessonGraph !== lesson.graph;
    }
    // Focus follows the reader: to a new question, and past the choices once they are replaced.
    const now = `${step()} ${Lab.value("choice")}`;
    if (place !== null && place !== now) {
      const target = lesson.state === "asking" ? "lesson-title" : "lesson-forward";
      document.getElementById(target).focus();
    }
    place = now;
  });

  // On a phone the controls come up over the foot of the page just as the answer appears.
  Lab.on("start", () => {
    const explanation = document.getElementById("lesson-explanation");
    const reveal = () => Lab.isNarrow() && explanation.textContent && explanation.scrollIntoView();
    if (explanation) new MutationObserver(reveal).observe(explanation, { childList: true, subtree: true });
  });
}
