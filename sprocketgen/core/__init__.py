"""What every other package uses: units, messages, dimensions, checks and errors.

Import them from here. The validators of input are in `core.inputs`, which needs pydantic.
"""

from sprocketgen.core.checks import Check, Criterion, Status, bare_name, criterion_of, steps_of, with_steps
from sprocketgen.core.data_tables import read_table
from sprocketgen.core.dimensions import Dimension, quantity_of
from sprocketgen.core.errors import (
    CheckError,
    InputError,
    KernelError,
    SprocketError,
    did_you_mean,
    error_text,
    errors_in,
    problem_of,
    quoted,
    rendered_problem,
    unexpected,
)
from sprocketgen.core.faults import fault_text, further_detail, is_told_by_figures, subject_text
from sprocketgen.core.field_names import field_label, in_words, naming_fields
from sprocketgen.core.levers import MOST_OPTIONS, AdjustableError, Changes, Lever, Options, Sweep, cause_of
from sprocketgen.core.messages import (
    ByUnits,
    FieldRef,
    Message,
    Quantity,
    capitalised,
    joined,
    listed,
    mm,
    rendered,
)
from sprocketgen.core.notices import collected_notices, notify
from sprocketgen.core.numbers import (
    format_number,
    places_for_digits,
    round_down,
    round_up,
    unit_in_words,
    with_unit,
)
from sprocketgen.core.progress import Listener, listening, report_progress
from sprocketgen.core.steps import Formula, Reference, Step
from sprocketgen.core.units import (
    FOOT_PER_MINUTE,
    GRAVITY,
    HORSEPOWER,
    INCH,
    INCH_UNITS,
    POUND,
    POUND_FORCE,
    Units,
    output_unit,
    unit_size,
)
from sprocketgen.core.verdicts import (
    BLANK,
    cautions,
    failure_text,
    fault_heading,
    faults_in,
    merged_faults,
    not_rated_text,
    overall_status,
    problem_body,
    problem_text,
    verdict_causes,
    verdict_text,
)
from sprocketgen.core.version import VERSION
