"""A program written against the API of any release still works."""

import copy
from pathlib import Path

import pytest
import yaml
from drf_spectacular.generators import SchemaGenerator

SCHEMAS = sorted(Path(__file__).parent.glob("*/openapi.yaml"))


def breaks(old, new):
    def shape(before, after, where, sent):
        before, after = resolved(before, old), resolved(after, new)
        wider, narrower = (after, before) if sent else (before, after)
        if before.get("type") != after.get("type") or (
            narrower.get("nullable") and not wider.get("nullable")
        ):
            yield f"{where}: another type"
        if not set(before.get("enum", ())) <= set(after.get("enum", before.get("enum", ()))):
            yield f"{where}: a value is gone"
        if not set(wider.get("required", ())) <= set(narrower.get("required", ())):
            yield f"{where}: other fields are required"
        for name, field in before.get("properties", {}).items():
            if name in after.get("properties", {}):
                yield from shape(field, after["properties"][name], f"{where}.{name}", sent)
            else:
                yield f"{where}.{name} is gone"
        if "items" in before and "items" in after:
            yield from shape(before["items"], after["items"], f"{where}[]", sent)
        for key in ("allOf", "oneOf"):
            for pair in zip(before.get(key, ()), after.get(key, ()), strict=False):
                yield from shape(*pair, where, sent)

    today = parts_of(new)
    for where, before in parts_of(old).items():
        if (after := today.get(where)) is None:
            yield f"{where} is gone"
        else:
            yield from shape(before, after, where, sent="answer" not in where)


def resolved(shape, schema):
    return schema["components"]["schemas"][shape["$ref"].rpartition("/")[2]] if "$ref" in shape else shape


def parts_of(schema):
    """The shape of each operation's parameters, bodies and answers."""
    parts = {}
    for path, operations in schema["paths"].items():
        for method, operation in operations.items():
            parameters = operation.get("parameters", ())
            parts[f"{method} {path}"] = {
                "properties": {each["name"]: each["schema"] for each in parameters},
                "required": [each["name"] for each in parameters if each.get("required")],
            }
            answers = {f"answer {status}": answer for status, answer in operation["responses"].items()}
            for name, message in ({"body": operation.get("requestBody", {})} | answers).items():
                for media, content in message.get("content", {}).items():
                    parts[f"{method} {path} {name} {media}"] = content["schema"]
    return parts


@pytest.mark.parametrize("path", SCHEMAS, ids=lambda path: path.parent.name)
def test_todays_schema_honours_it(path):
    assert list(breaks(yaml.safe_load(path.read_text()), SchemaGenerator().get_schema(public=True))) == []


def test_a_break_is_noticed():
    old = yaml.safe_load(SCHEMAS[0].read_text())
    new = copy.deepcopy(old)
    del new["paths"]["/api/v1/changes/"]
    del new["components"]["schemas"]["Target"]["properties"]["ready"]
    found = "\n".join(breaks(old, new))
    assert "get /api/v1/changes/ is gone" in found
    assert "results[].ready is gone" in found
