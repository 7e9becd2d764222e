"""A surplus on repeated rows is warned of where a scenario can change their number."""

import pytest
from support import write

import abm_engine as abm

pytestmark = pytest.mark.usefixtures("here")


@pytest.mark.parametrize(
    ("changed", "report", "summed", "is_warned"),
    [
        ("age", "true", "1", True),
        ("age", "false", "mode_surplus", True),
        (
            "age",
            "false",
            "where(missing(in_base(mode_surplus)), 0, mode_surplus - in_base(mode_surplus))",
            False,
        ),
        ("fare", "true", "mode_surplus", False),
    ],
)
def test_only_a_bare_surplus_on_rows_that_can_change_is_warned_of(changed, report, summed, is_warned):
    write("people.csv", "id,age,fare\n1,30,2\n2,50,3\n")
    write(
        "count.yaml",
        "{variables: {age: {type: continuous}}, outcomes: {n: {kind: count, log_rate: {age: 0.01}}}}",
    )
    write(
        "mode.yaml",
        """
        variables: {fare: {type: continuous}}
        parameters: {b_cost: -0.5}
        outcomes:
          mode: {kind: logit, surplus: {cost: b_cost}, alternatives: {walk: {}, bus: {utility: {fare: b_cost}}}}
        """,
    )
    write(
        "run.yaml",
        f"""
        tables:
          people: {{file: people.csv, id: id, sums: {{gain: {{table: tours, of: "{summed}"}}}}}}
          tours: {{parent: people, repeat: n}}
        steps: [{{model: count.yaml, table: people}}, {{model: mode.yaml, table: tours, report: {report}}}]
        scenarios: {{more: {{table: people, column: {changed}, add: 1}}}}
        """,
    )
    warnings = [
        own for own in abm.check("run.yaml") if "'more' can change the number of rows of 'tours'" in own
    ]
    assert len(warnings) == is_warned
