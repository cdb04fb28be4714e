// The box that finds lots and machines.

/** @typedef {Lot|SkippedLot|Machine} Match */

/**
 * Those whose names contain `text`, in any case. A whole id finds only itself.
 * @param {Model} model @param {string} text @return {Match[]}
 */
function findMatches({machines, lots, skipped}, text) {
  const typed = printable(text).trim();
  const wanted = typed.toLowerCase();
  if (wanted === '') return [];
  const partial =
      [...machines, ...lots, ...skipped].filter(({name}) => name.toLowerCase().includes(wanted));
  const idOf = (/** @type {Match} */ match) =>
      (match.kind === 'machine' ? printable(match.id) : match.name).trim();
  const whole = partial.filter((match) => idOf(match).toLowerCase() === wanted);
  const exact = whole.filter((match) => idOf(match) === typed);
  return [exact, whole].find((matches) => matches.length > 0) ?? partial;
}

/** @param {Match[]} matches */
function countMatches(matches) {
  const kinds = groupBy(matches, ({kind}) => kind === 'machine' ? 'machine' : 'lot');
  const counts = [...kinds].map(([noun, some]) => counted(some.length, noun)).join(', ');
  return matches.length > 1 ? `${counts}; Enter for the next` : counts || 'No such lot or machine';
}

/** @param {Model} model @param {Explorer} explorer */
function listenToSearch(model, explorer) {
  const box = /** @type {HTMLInputElement} */ (find('#search'));
  /** @type {Match[]} */
  let matches = [];
  box.addEventListener('input', () => {
    matches = findMatches(model, box.value);
    find('#matches').textContent = box.value.trim() && countMatches(matches);
    explorer.found = matches.filter((match) => match.kind === 'lot');
    explorer.visit(matches.length === 1 ? matches[0] : undefined);
    if (matches.length > 1) find('#gantt').scrollIntoView({block: 'nearest'});
  });
  box.addEventListener('keydown', ({key, shiftKey}) => {
    if (key !== 'Enter') return;
    const current = matches.findIndex((match) => match === explorer.subject);
    explorer.visit(
        matches.at(shiftKey ? Math.max(current, 0) - 1 : (current + 1) % matches.length));
  });
  document.addEventListener('keydown', (event) => {
    if (event.key !== '/' || event.target === box) return;
    event.preventDefault();
    box.focus();
    box.select();
  });
}
