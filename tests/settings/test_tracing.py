from rstar.settings.lw import InitialState, Lw
from rstar.settings.tracing import traced


def test_traced_settings_note_what_is_read_and_behave_as_ever():
    original, keys = Lw(draws=7, inputs={"end": "2020Q1"}), set()
    twin = traced(original, keys, "m.")
    assert (twin.draws, twin.inputs.covid.start, twin.model_copy(update={"c": 1}).phi) == (7, "2020Q1", None)
    assert twin.model_dump(include={"b3_min"}) == {"b3_min": 0.025}
    assert keys == {"m.draws", "m.inputs.covid.start", "m.phi", "m.b3_min"}
    assert twin.initial_stage1 == InitialState() and InitialState() == twin.initial_stage1
    assert isinstance(twin, Lw) and hash(twin.inputs) == hash(original.inputs)
    assert {"m.initial_stage1.mean", "m.inputs.end"} <= keys
