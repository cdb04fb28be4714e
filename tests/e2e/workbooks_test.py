"""Workbooks from two real libraries give the plan of the CSV that their user sees."""

import json
import subprocess
import unittest
from datetime import datetime, time, timedelta

import openpyxl
import xlsxwriter
from support.processes import CLI, ROOT, ProcessTest, run

FLAGS = [
    *("--shop", ROOT / "tests/client/stored/0.3/shop.json", "--format", "json"),
    *("--now", "2026-12-21 22:00", "--time-zone", "UTC", "--objective", "tardiness,flow-time"),
]
SOLVE = [CLI, "solve", "--work-limit", "1000", "--threads", "1", *FLAGS]
TITLES = "Lot,Qty,Release,Due,Step,Stage,Time,Wear,Q-time,Latest start".split(",")
SEEN = """
L0417,25,23:30,22.12.2026,010,wet,1.5 h,,,21.12.2026 23:45
,,,,020,furnace,26:30,,0:45,
L0418,12,0:30,31.12.9999,010,wet,20 min,1.5%,-,
L0418,12,0:30,31.12.9999,020,2,4:00,2%,unlimited,
"""
LOT = [
    (418, '"L"0000'),
    (12, '0 "pcs"'),
    (1 + 1 / 48, "h:mm"),
    (datetime(9999, 12, 31), "dd.mm.yyyy"),
]
ROWS = [
    TITLES,
    [None, "pcs", None, "dd.mm.yyyy", None, None, "min", None, "h:mm"],
    [(417, '"L"0000'), 25, (time(23, 30), "h:mm"), (datetime(2026, 12, 22), "dd.mm.yyyy")]
    + [(10, "000"), "wet", (1.5, '0.0 "h"'), None, None]
    + [(datetime(2026, 12, 21, 23, 45), "dd.mm.yyyy hh:mm")],
    [None] * 4
    + [(20, "000"), "furnace", (timedelta(hours=26.5), "[h]:mm"), None, (time(0, 45), "h:mm")],
    LOT + [(10, "000"), "wet", (20, '0 "min"'), (1.5, '0.0"%"'), (0, '0;-0;"-"')],
    LOT + [(20, "000"), 2, (time(4), "h:mm"), (0.02, "0%"), "unlimited"],
    ["Total", "=SUM(B3:B6)"],
]


def cells():
    for row, values in enumerate(ROWS):
        for column, cell in enumerate(values):
            if cell is not None:
                yield row, column, *(cell if isinstance(cell, tuple) else (cell, "General"))


def write_with_openpyxl(path, iso_dates):
    book = openpyxl.Workbook(iso_dates=iso_dates)
    for row, column, value, code in cells():
        book.active.cell(row + 1, column + 1, value).number_format = code
    book.save(path)


def write_with_xlsxwriter(path, options):
    with xlsxwriter.Workbook(path, options) as book:
        sheet = book.add_worksheet()
        for row, column, value, code in cells():
            sheet.write(row, column, value, book.add_format({"num_format": code}))


class WorkbooksTest(ProcessTest):
    def test_a_sheet_and_its_csv_give_one_plan(self):
        expected = json.loads(run(*SOLVE, "-", input=",".join(TITLES) + SEEN))
        self.assertEqual(len(expected["schedule"]["batches"]), 4)
        path = self.folder() / "lots.xlsx"
        for write, options in [
            (write_with_openpyxl, False),
            (write_with_openpyxl, True),
            (write_with_xlsxwriter, {}),
            (write_with_xlsxwriter, {"date_1904": True, "constant_memory": True}),
        ]:
            with self.subTest(writer=write.__name__, options=options):
                write(path, options)
                result = json.loads(run(*SOLVE, path))
                self.assertEqual(result["schedule"], expected["schedule"])

    def test_a_lot_with_a_bad_cell_is_skipped_only_on_request(self):
        table = "id,size,stage,time\nA,5,wet,10\nB,5,wet,10\nB,5,furnace,#REF!\n"
        place = 'standard input, line 4, column 4 ("time"): "#REF!"'
        refused = subprocess.run([*SOLVE, "-"], input=table, capture_output=True, text=True)
        self.assertNotEqual(refused.returncode, 0)
        self.assertIn(place, refused.stderr)

        plan = self.folder() / "plan.json"
        plan.write_text(run(*SOLVE, "-", "--skip-bad-jobs", input=table))
        judged = run(CLI, "evaluate", "-", plan, *FLAGS, "--skip-bad-jobs", input=table)
        for result in map(json.loads, [plan.read_text(), judged]):
            self.assertEqual([batch["jobIds"] for batch in result["schedule"]["batches"]], [["A"]])
            (skipped,) = result["skippedJobs"]
            self.assertEqual(skipped["job"], "B")
            self.assertIn(place, skipped["description"])


if __name__ == "__main__":
    unittest.main()
