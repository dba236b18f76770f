"""The schema names a model by its class, so two classes of one name would both be described by the first."""

from typing import Any

from drf_spectacular.contrib.pydantic import PydanticExtension
from drf_spectacular.plumbing import ResolvedComponent
from pydantic.json_schema import CoreModeRef, CoreRef, DefsRef, GenerateJsonSchema, model_json_schema

NAMES = {
    "margins.decisions.tender.result.PowerPoint": "TenderPowerPoint",
    "margins.monitoring.result.Hull": "MonitoredHull",
    "margins.monitoring.result.Propeller": "MonitoredPropeller",
}


class _Generator(GenerateJsonSchema):
    def get_defs_ref(self, core_mode_ref: CoreModeRef) -> DefsRef:
        reference, mode = core_mode_ref
        path, colon, identity = reference.partition(":")
        return super().get_defs_ref((CoreRef(NAMES.get(path, path) + colon + identity), mode))


def describe(model: Any) -> dict[str, Any]:
    template = "#/components/schemas/{model}"
    return model_json_schema(model, ref_template=template, schema_generator=_Generator, mode="serialization")


class DistinctNames(PydanticExtension):
    """Importing it puts it in place of drf-spectacular's own."""

    priority = 1

    def map_serializer(self, auto_schema: Any, direction: Any) -> dict[str, Any]:
        schema = describe(self.target)
        for name, part in schema.pop("$defs", {}).items():
            auto_schema.registry.register_on_missing(ResolvedComponent(name, ResolvedComponent.SCHEMA, part, name))
        return schema
