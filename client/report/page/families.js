// A colour for each family. There are too few for a whole area, so each stage has its own key.

/** So many families of a stage get a colour of their own, and the rest share one more. */
const FAMILY_TONES = 8;

/**
 * The commonest few, by name. None if there are so many that a few colours would tell nothing.
 * @param {Operation[]} operations @return {string[]}
 */
function commonFamilies(operations) {
  /** @type {Map<string, number>} */
  const counts = new Map();
  for (const {family} of operations) counts.set(family, (counts.get(family) ?? 0) + 1);
  if (counts.size > 2 * FAMILY_TONES) return [];
  const ranked = [...counts].sort((a, b) => b[1] - a[1]).map(([family]) => family);
  return ranked.slice(0, FAMILY_TONES).sort(compareNames);
}

/** A family keeps its colour from stage to stage where it can. @param {Stage[]} stages */
function colourFamilies(stages) {
  /** @type {Map<string, number>} */
  const earlier = new Map();
  let next = 0;
  for (const {machines, tones} of stages) {
    const operations = machines.flatMap((machine) => machine.operations);
    const families = commonFamilies(operations);
    /** @type {Map<string, number>} */
    const chosen = new Map();
    /** @param {number} tone */
    const taken = (tone) => [...chosen.values()].includes(tone);
    for (const family of families) {
      const tone = earlier.get(family);
      if (tone !== undefined && !taken(tone)) chosen.set(family, tone);
    }
    for (const family of families) {
      while (!chosen.has(family)) {
        if (!taken(next)) chosen.set(family, next);
        next = (next + 1) % FAMILY_TONES;
      }
      const tone = lookUp(chosen, family);
      tones.set(family, tone);
      earlier.set(family, tone);
    }
    for (const operation of operations) {
      operation.tone = tones.get(operation.family) ?? (tones.size > 0 ? FAMILY_TONES : 0);
    }
  }
}
