// Shrink a slide's text until all of it shows.
function fit(slide) {
  const body = slide.querySelector(".body");
  const overflows = () => body.offsetTop + body.offsetHeight > 700 || body.scrollWidth > body.clientWidth;
  for (let size = 33; body && size >= 12 && overflows(); size--) body.style.fontSize = `${size}px`;
}

MathJax.startup.promise.then(async () => {
  await Reveal.initialize({ width: 1280, height: 720, center: false, hash: true, slideNumber: true, transition: "none" });
  fit(Reveal.getCurrentSlide());
  Reveal.on("slidechanged", (event) => fit(event.currentSlide));
});
