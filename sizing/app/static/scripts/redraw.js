// Rebuilds a part of the page only when what it shows has changed, which keeps the focus and the time to answer.
function redraw(node, key, make) {
  if (node.drawnFor === key) return;
  node.drawnFor = key;
  make(node);
}

// Only for markup from the server's templates, which escape the user's text.
const showMarkup = (node, html) => redraw(node, html, () => (node.innerHTML = html));
