import pytest

from worksheets.desk import approving


@pytest.fixture
def approve(engineer):
    def sign(worksheet, **options):
        worksheet.refresh_from_db()
        approval = approving.approve(worksheet.latest, worksheet.version, engineer, [], **options)
        worksheet.refresh_from_db()
        return approval

    return sign
