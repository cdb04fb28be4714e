/** @param {ReportData} data */
function showReport(data) {
  const model = buildModel(data);
  const trouble = findTrouble(model);
  showHeader(model);
  showFigures(model, trouble);
  showSkipped(model);
  showOverruns(model, trouble);
  showLateLots(model, trouble);
  showComparison(model, trouble);
  showSlips(model);
  showLegend(model, trouble);
  showMoves(model, trouble);
  showRepairs(data.result);
  showCost(model);
  showMachines(model);
  drawConvergence(model, data.curve);
  const explorer = new Explorer(model);
  new GanttGestures(explorer).listen();
  listenToSearch(model, explorer);
  listenToPrinting(explorer);

  addEventListener('resize', keepClearOfCard);
  // A click may spell out a list.
  find('#card').addEventListener('click', keepClearOfCard);

  let width = document.body.clientWidth;
  new ResizeObserver(() => {
    if (document.body.clientWidth === width) return;
    width = document.body.clientWidth;
    drawConvergence(model, data.curve);
  }).observe(document.body);
}

try {
  showReport(JSON.parse(find('#data').textContent ?? ''));
} catch (error) {
  find('main').replaceChildren(html('section', '', `This schedule cannot be shown: ${error}`));
  throw error;
}
