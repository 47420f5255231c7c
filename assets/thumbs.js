// The pointer on a slider. dcc.Slider keeps the keyboard, but would send every move through React
// and Dash's store, which costs a frame each time. So it hears only of the value at the end.
"use strict";
{
  const THUMB_WIDTH = 16;
  let hand = null;

  Lab.dragging = null; // the name of the slider in hand

  function grab(slider, event) {
    event.stopPropagation();
    if (hand || event.button || !Lab.view) return;
    event.preventDefault();
    const holder = slider.closest("[data-slider]");
    const name = holder.dataset.slider;
    const thumb = Lab.thumb(name);
    Lab.commitBoxes();
    thumb.focus({ preventScroll: true, focusVisible: false });
    slider.setPointerCapture(event.pointerId);
    const { left, width } = slider.getBoundingClientRect();
    const onThumb = event.target === thumb;
    hand = { holder, name, thumb, left, width, onThumb, pointer: event.pointerId, x: event.clientX, position: null };
    Lab.dragging = name;
    Lab.emit("grabbed", name);
    // A finger that lands on the track may be about to scroll instead.
    if (!onThumb && event.pointerType !== "touch") moveTo(event.clientX);
  }

  function moveTo(x) {
    const { holder, name, thumb, left, width } = hand;
    const labels = Lab.config.stops[name];
    const last = labels.length - 1;
    const position = Math.min(Math.max(Math.round((last * (x - left - THUMB_WIDTH / 2)) / (width - THUMB_WIDTH)), 0), last);
    if (position === hand.position) return;
    hand.position = position;
    const share = position / last;
    holder.classList.add("in-hand");
    holder.style.setProperty("--thumb", `calc(${100 * share}% + ${(0.5 - share) * THUMB_WIDTH}px)`);
    thumb.ariaValueNow = position;
    thumb.ariaValueText = holder.querySelector("input").value = labels[position];
    Lab.emit("dragged", position);
  }

  function move(event) {
    if (event.pointerId !== hand?.pointer) return;
    event.stopPropagation();
    const slack = event.pointerType === "touch" ? 4 : 0;
    if (hand.position !== null || Math.abs(event.clientX - hand.x) > slack) moveTo(event.clientX);
  }

  function release(event) {
    if (event.pointerId !== hand?.pointer) return;
    event.stopPropagation();
    if (event.type === "pointerup" && !hand.onThumb && hand.position === null) moveTo(hand.x);
    const { holder, name, position } = hand;
    hand = Lab.dragging = null;
    if (position !== null) Lab.commitSlider(name, position);
    Lab.emit("released", position !== null);
    Lab.settled().then(() => hand?.holder !== holder && holder.classList.remove("in-hand"));
  }

  Lab.delegate("pointerdown", "[data-slider] .dash-slider-root", grab, { capture: true });
  document.addEventListener("pointermove", move, { capture: true });
  for (const type of ["pointerup", "pointercancel"]) document.addEventListener(type, release, { capture: true });
  // Dash would move the thumb again on the click that ends a drag.
  Lab.delegate("click", "[data-slider] .dash-slider-root", (_, event) => event.stopPropagation(), { capture: true });
}
