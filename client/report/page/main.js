/** @param {ReportData} data */
function showReport(data) {
  const model = buildModel(data);
  showHeader(model, data.result);
  showFigures(model, data.result);
  showRepairs(data.result);
  showLegend(model);
  showClock(model);
  showMachines(model);
  drawConvergence(model, data.curve);
  const controls = new GanttControls(new GanttChart(model));

  let width = document.body.clientWidth;
  new ResizeObserver(() => {
    if (document.body.clientWidth === width) return;
    width = document.body.clientWidth;
    controls.redraw();
    drawConvergence(model, data.curve);
  }).observe(document.body);
}

try {
  showReport(JSON.parse(find('#data').textContent ?? ''));
} catch (error) {
  find('main').replaceChildren(html('section', '', `This schedule cannot be shown: ${error}`));
  throw error;
}
