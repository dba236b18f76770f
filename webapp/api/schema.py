"""What the OpenAPI schema cannot learn from the models' fields."""

from typing import Any


def allow_short_forms(result: dict[str, Any], **_: Any) -> dict[str, Any]:
    """Add the short forms that validators expand: a library vessel's name, a table's name, a [lat, lon] pair."""
    schemas = result["components"]["schemas"]
    pair = {"type": "array", "items": {"type": "number"}, "minItems": 2, "maxItems": 2}
    for holder, key, short_form in [
        (schemas["StudySpec"]["properties"], "vessel", {"type": "string"}),
        (schemas["SpeedLoss"]["properties"], "vessel", {"type": "string"}),
        (schemas["Area"]["properties"], "scatter", {"type": "string"}),
        (schemas["Route"]["properties"]["waypoints"], "items", pair),
    ]:
        holder[key]["anyOf"] = [{"$ref": holder[key].pop("$ref")}, short_form]
    return result
