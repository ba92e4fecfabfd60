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
if (byId("course")) startCourse(JSON.parse(byId("course-data").textContent));
// For the form, which shows this page in a frame.
document.body.classList.toggle("framed", location.search === "?framed");
views.push(() => dispatchEvent(new CustomEvent("selected", { detail: state.selected })));
addEventListener("restore", ({ detail }) => update(detail));
update();
