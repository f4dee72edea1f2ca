// Choosing a line, in the text or in the graph, highlights all that it rests on.

/** Scrolls `pane`, and never the page, until `element` can be seen. */
function reveal(element, pane) {
  const inner = element.getBoundingClientRect();
  const outer = pane.getBoundingClientRect();
  if (inner.top < outer.top || inner.bottom > outer.bottom) {
    pane.scrollTop += inner.top - outer.top - Math.max(0, outer.height - inner.height) / 2;
  }
  if (inner.left < outer.left || inner.right > outer.right) {
    pane.scrollLeft += inner.left - outer.left - Math.max(0, outer.width - inner.width) / 2;
  }
}

function activate(article) {
  const text = article.querySelector(".text");
  const graph = article.querySelector(".graph");
  const status = article.querySelector("[role=status]");
  const hint = status.textContent;
  const rows = [...text.querySelectorAll(".row")];
  const nodes = [...graph.querySelectorAll("g")];
  const edges = [...graph.querySelectorAll("path")];
  const premises = rows.map(() => []);
  for (const edge of edges) {
    premises[edge.dataset.to].push(Number(edge.dataset.from));
  }
  let chosen = null;

  /** Chooses the line at this position, or none for `null`. */
  function choose(line) {
    chosen = line;
    const needed = new Set(line === null ? [] : [line]);
    for (const next of needed) {
      premises[next].forEach((premise) => needed.add(premise));
    }
    const direct = new Set(premises[line]);
    rows.forEach((row, at) => {
      for (const element of [row, nodes[at]]) {
        element.classList.toggle("chosen", at === line);
        element.classList.toggle("direct", direct.has(at));
        element.classList.toggle("needed", needed.has(at));
      }
    });
    for (const edge of edges) {
      edge.classList.toggle("needed", needed.has(Number(edge.dataset.to)));
    }
    article.classList.toggle("has-choice", line !== null);
    status.textContent = hint;
    if (line !== null) {
      const label = rows[line].firstChild.textContent;
      status.textContent = `${label} rests on ${needed.size - 1} of the other ${rows.length - 1} lines.`;
      reveal(rows[line], text);
      reveal(nodes[line], graph);
    }
  }

  article.addEventListener("click", ({ target }) => {
    const line = target.closest("[data-line]")?.dataset.line;
    if (line !== undefined && getSelection().isCollapsed) {
      choose(Number(line) === chosen ? null : Number(line));
      rows[line].focus({ preventScroll: true });
    }
  });

  article.addEventListener("keydown", (event) => {
    const shown = rows.filter((row) => row.offsetParent !== null);
    const at = shown.indexOf(event.target);
    const row = shown[{ ArrowUp: at - 1, ArrowDown: at + 1, Enter: at }[event.key]];
    if (event.key === "Escape") {
      choose(null);
    } else if (at >= 0 && row) {
      event.preventDefault();
      row.focus({ preventScroll: true });
      choose(Number(row.dataset.line));
    }
  });

  article.addEventListener("change", ({ target }) => {
    article.classList.toggle(target.name, target.checked);
    choose(chosen);
  });

  if (nodes.length > 0) {
    reveal(nodes.at(-1), graph);
  }
}

document.querySelectorAll("article").forEach(activate);
