"""A part with its verdicts: all that an exporter is given."""

from dataclasses import dataclass
from typing import Any

from sprocketgen.export.sheet_json import checks_json, dimensions_json, json_document
from sprocketgen.parts.part import Part
from sprocketgen.records import Check, overall_status


@dataclass(frozen=True)
class Sheet:
    part: Part
    checks: tuple[Check, ...]
    notes: tuple[str, ...]

    def as_json(self) -> dict[str, Any]:
        part, units = self.part, self.part.spec.units
        return json_document(
            {
                "name": part.name,
                "chain": part.chain.name,
                "form": part.toothing.title,
                "status": overall_status(self.checks),
                "spec": part.spec.given(),
                "dimensions": dimensions_json(part.dimensions.values(), units),
                "checks": checks_json(self.checks, units),
                "notes": list(self.notes),
            }
        )
