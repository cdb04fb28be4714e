// Shows what the study ran; the other sections stay hidden.

/** @param {Row} settings */
function showMethod({ seed, runs, generations, default_work_limit, unfinished_problems }) {
  show("method", `The problems are random, from seed ${seed}. Each algorithm ran ${runs} times on ` +
    `each, on one thread: the paper's six for ${generations} generations, and fabsched's default ` +
    `for ${Number(default_work_limit).toLocaleString("en")} evaluations.`);
  if (unfinished_problems !== "0") {
    show("unfinished", `The study stopped early. Unfinished problems left out: ${unfinished_problems}.`);
  }
}

showMethod(readTable("settings")[0]);
showComparison();
showConvergence();
showRules();
showTaguchi();
