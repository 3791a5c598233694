"""The fields of a driver."""

from typing import Annotated

from hubroute.domain.problem import Driver
from hubroute.formats.schema.declaration import Document, Spec
from hubroute.formats.schema.values import Id, Text
from hubroute.formats.vocabulary import DRIVER, compounds


class DriverDocument(Document):
    """Someone whom a planner can give a day's vehicle. Drivers change no plan."""

    domain = Driver
    sparse = True

    id: Annotated[
        Id,
        Spec(
            "Id",
            "text",
            words=f"code, รหัส, {compounds('รหัส', DRIVER)}, {compounds(DRIVER, 'id, code, no')}",
            help="Such as a staff number. It cannot be changed later.",
        ),
    ]
    name: Annotated[
        Text | None,
        Spec(
            "Name",
            "text",
            words=f"full name, ชื่อ, {compounds('ชื่อ', DRIVER)}, {compounds(DRIVER, 'name,')}",
        ),
    ] = None
    phone: Annotated[
        Id | None,
        Spec(
            "Phone",
            "text",
            words="phone number, phone no, telephone, tel, mobile, mobile number, "
            "โทร, โทรศัพท์, เบอร์โทร, เบอร์โทรศัพท์",
            list_heading="Phone",
        ),
    ] = None
