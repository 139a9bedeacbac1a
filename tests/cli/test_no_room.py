import errno
from unittest import mock

import pytest

from tests.support.command import refusal


@pytest.mark.parametrize("number", [errno.ENOSPC, errno.EDQUOT, errno.EFBIG])
def test_a_new_contract_with_no_room_does_not_blame_its_path(small, number):
    with mock.patch("pathlib.Path.mkdir", side_effect=OSError(number, "no room")):
        assert "Free some space" in refusal("new", "obra", "--from", "mensual")
