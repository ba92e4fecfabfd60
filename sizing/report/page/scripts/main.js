// Starts the views that this report has.
document.body.classList.add("live");
if (designs.length) {
  startToolbar();
  startTable();
}
if (designs.length > 1) {
  startFront();
  startParallel();
  startChoosers();
}
if (packedDetails.length) views.push(drawDetail);
update();
