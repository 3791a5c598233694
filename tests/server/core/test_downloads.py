import pytest

from hubroute.server.core.downloads import attachment


@pytest.mark.parametrize(
    ("name", "header"),
    [
        ("north-2027-01-15.xlsx", 'attachment; filename="north-2027-01-15.xlsx"'),
        ('é"\r\n/.csv', "attachment; filename*=UTF-8''%C3%A9%22%0D%0A%2F.csv"),
    ],
)
def test_a_files_name_stays_inside_its_header(name, header):
    for content in (b"a", iter([b"a"])):
        assert attachment(content, "text/csv", name).headers["content-disposition"] == header
