"""The stored cells are those of the documents. tests/project/test_install.py holds the JSON to those cells."""

import pytest

from beltbook.ingest.extraction.extract import extract
from beltbook.ingest.library import BUILT_IN
from beltbook.schema.errors import BadInput
from beltbook.schema.text.writing import json_text

RECIPES = {recipe["source"]["id"]: recipe for recipe in BUILT_IN.read_recipes()}


@pytest.mark.parametrize("source", RECIPES)
def test_the_stored_cells_follow_from_the_documents(documents, source):
    stored = (BUILT_IN.folder / "extracted" / f"{source}.json").read_bytes()
    assert json_text(extract(RECIPES[source], documents)).encode() == stored


def test_a_table_that_the_recipe_forgets_is_reported(documents):
    recipe = RECIPES["mectrol"]
    forgetful = recipe | {"tables": [table for table in recipe["tables"] if table["id"] != "backings-foam"]}
    with pytest.raises(BadInput, match=r"lines 672-.* is neither taken nor listed under left_out"):
        extract(forgetful, documents)
