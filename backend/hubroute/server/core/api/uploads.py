"""What routes that take tables share: the reader's options, the files, and a preview's reply."""

import datetime as dt
from collections.abc import Collection, Sequence
from typing import Annotated, Any

from fastapi import Depends, Query, Request
from pydantic import BaseModel, ConfigDict, Field, ValidationError
from starlette.datastructures import UploadFile
from starlette.exceptions import HTTPException

from hubroute.domain.errors import Fault, InputError
from hubroute.formats.read import File
from hubroute.formats.tables.choices import table_options
from hubroute.formats.tables.options import (
    DateOrder,
    DecimalMark,
    Question,
    Reading,
    TableOptions,
    doubts_of,
)
from hubroute.formats.wording import listed, shown
from hubroute.server.core.api.errors import faults_of
from hubroute.server.core.api.models import IsoDate

Texts = list[str] | None


class TableQuery(BaseModel):
    date: IsoDate | None = Field(None, description="For a table with no date column.")
    date_order: DateOrder | None = Field(None, description="Settles 03/04/2027.")
    decimal: Texts = Field(None, description="point or comma: settles 1,250.")
    sheet: Texts = Field(None, description="The sheet of a workbook.")
    encoding: Texts = Field(None, description="Of a text file, such as cp874.")
    column: Texts = Field(None, description="HEADING=FIELD, such as Qty=delivery.")
    cell: Texts = Field(None, description="CELL=TEXT, such as C7=3.5, corrects it.")
    skip_row: Texts = Field(None, description="The number of a row to leave out.")
    repeats: Texts = Field(None, description="add up a site's lines, or count equal ones once.")
    unit: Texts = Field(None, description="Of figures that name none, such as kg, m or s.")
    confirm: Texts = Field(None, description="A warning's name: the file is right as it was read.")
    hub_row: Texts = Field(None, description="In one list of sites: a hub's row, or a word in it.")
    id_prefix: Texts = Field(None, description="hubs:H tells hub 1, as H1, from retailer 1.")

    def options(self) -> TableOptions:
        values = self.model_dump()
        values["date_order"] = [self.date_order] if self.date_order else None
        return table_options(**values)


def read_options(request: Request) -> TableOptions:
    """For a route that seldom gets a table: `Options` would slow each of its requests."""
    query = request.query_params
    sent = {n: query[n] if n in ("date", "date_order") else query.getlist(n) for n in query}
    try:
        return TableQuery.model_validate(sent).options()
    except ValidationError as invalid:
        raise InputError(*faults_of(invalid.errors())) from None


async def _options(asked: Annotated[TableQuery, Query()]) -> TableOptions:
    return asked.options()


Options = Annotated[TableOptions, Depends(_options)]


def files_schema(*names: str) -> dict[str, dict[str, Any]]:
    fields = {name: {"type": "string", "format": "binary"} for name in names}
    return {"multipart/form-data": {"type": "object", "properties": fields, "minProperties": 1}}


async def sent_files(request: Request, names: Collection[str]) -> dict[str, File]:
    files: dict[str, File] = {}
    field = next(iter(names)) if len(names) == 1 else None
    wanted = f"Send each file once, as the multipart field {listed(list(names), 'or')}."
    try:
        async with request.form() as form:
            for name, item in form.multi_items():
                if name not in names or name in files or not isinstance(item, UploadFile):
                    message = f"The field {shown(name)} cannot be used. {wanted}"
                    raise InputError(
                        Fault(f"{message} Options go in the URL's query.", field=field)
                    )
                files[name] = File(await item.read(), item.filename or name)
    except HTTPException as error:
        if error.status_code == 413:
            raise
        raise InputError(Fault(f"The form cannot be read: {error.detail}", field=field)) from None
    if not files:
        raise InputError(Fault(wanted, field=field))
    return files


class _FromAttributes(BaseModel):
    model_config = ConfigDict(from_attributes=True)


class ColumnReply(_FromAttributes):
    letter: str
    heading: str
    field: str | None = Field(description="Null if the column is not used.")
    unit: str | None
    date: dt.date | None = Field(description="In a table with one column per day.")
    samples: list[str]


class ReadingReply(_FromAttributes):
    table: str
    filename: str
    format: str
    sheet: str | None
    sheets: list[str]
    encoding: str | None
    separator: str | None
    header_row: int
    row_count: int
    decimal: DecimalMark | None
    date_order: DateOrder | None
    columns: list[ColumnReply]
    notes: list[str] = Field(description="What was skipped, converted or corrected.")


class ChoiceReply(BaseModel):
    value: str = Field(description="Send it as the query parameter that `option` names.")
    label: str
    option: str = Field(description="Nearly always the question's own.")


class QuestionReply(BaseModel):
    option: str
    message: str
    choices: list[ChoiceReply]


class CellErrorReply(_FromAttributes):
    table: str | None = None
    row: int | None
    column: str | None = Field(None, description="Its letter.")
    field: str | None
    message: str
    site: str = Field("", description="The name and id in that row, if it has them.")


class PreviewReply(BaseModel):
    ready: bool = Field(description="Whether the same request would be stored.")
    readings: list[ReadingReply]
    questions: list[QuestionReply]
    errors: list[CellErrorReply]
    warnings: list[QuestionReply] = Field(
        default_factory=list, description="What looks wrong, but does not stop the request."
    )


def preview_fields(
    readings: Sequence[Reading], questions: Sequence[Question], faults: Sequence[Fault]
) -> dict[str, Any]:
    return {
        "ready": not (questions or faults),
        "readings": [ReadingReply.model_validate(reading) for reading in readings],
        "questions": [question_reply(question) for question in questions],
        "errors": [CellErrorReply.model_validate(fault) for fault in faults],
        "warnings": warnings_of(readings),
    }


def warnings_of(readings: Sequence[Reading]) -> list[QuestionReply]:
    return [question_reply(doubt) for doubt in doubts_of(readings)]


def question_reply(question: Question) -> QuestionReply:
    choices = [
        ChoiceReply(option=a.parameter, value=a.value, label=a.label) for a in question.answers
    ]
    return QuestionReply(option=question.parameter, message=question.message, choices=choices)
