"""Editing a downloaded workbook as a spreadsheet program would: by loading it and saving it."""

import io

import openpyxl


def edited(book, *edits):
    """An edit is (sheet, the row's first cell, the column's heading, value), or a row to add."""
    opened = openpyxl.load_workbook(io.BytesIO(book))
    for name, *edit in edits:
        sheet = opened[name]
        if len(edit) == 1:
            sheet.append(edit[0])
            continue
        first, heading, value = edit
        [row] = [row for row in sheet.iter_rows() if row[0].value == first]
        row[[cell.value for cell in sheet[1]].index(heading)].value = value
    opened.save(file := io.BytesIO())
    return file.getvalue()
