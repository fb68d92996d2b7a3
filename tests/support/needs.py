"""What a test does without a document or a program that it needs."""

import os

import pytest


def skip_or_fail(reason):
    (pytest.fail if os.environ.get("BELTBOOK_REQUIRE_ALL") else pytest.skip)(reason)
