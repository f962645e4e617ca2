"""A part with its verdicts: all that an exporter is given. `checks` include the rating's."""

from dataclasses import dataclass
from typing import Any

from sprocketgen.checks.part import body_checks, tooth_checks, with_tooth_faults
from sprocketgen.export.rating_json import rating_json
from sprocketgen.export.sheet_json import checks_json, dimensions_json, json_document
from sprocketgen.parts.duty import part_verdict
from sprocketgen.parts.notes import part_notes
from sprocketgen.parts.part import Part, build_part
from sprocketgen.parts.spec import PartSpec
from sprocketgen.rating.verdict import Verdict
from sprocketgen.records import Check, overall_status


@dataclass(frozen=True)
class Sheet:
    part: Part
    checks: tuple[Check, ...]
    notes: tuple[str, ...]
    verdict: Verdict | None = None

    @classmethod
    def of(cls, spec: PartSpec, with_checks: bool = True) -> "Sheet":
        part = build_part(spec)
        notes = tuple(part_notes(part))
        if not with_checks:
            return cls(part, (), notes)
        verdict, of_teeth = part_verdict(spec, part.chain), tooth_checks(part)
        verdict = verdict and with_tooth_faults(verdict, spec.teeth, of_teeth)
        return cls(
            part, (*of_teeth, *body_checks(part), *(verdict.checks if verdict else ())), notes, verdict
        )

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
                "rating": self.verdict and rating_json(self.verdict, units),
            }
        )
