import copy

import numpy as np
import pytest

from rstar.models._jit import workspace
from rstar.models._jit.workspace import Workspace, compiled


class Counter(Workspace):
    def __init__(self, step):
        self.totals, self.step = np.zeros((2, 3)), step

    @compiled
    def advance(self):
        self.totals[-1, 1] += self.step


class Clock(Workspace):
    def __init__(self):
        self.counters, self.ticks, self.label = (Counter(0.5), Counter(2.0)), 3, "not compiled"

    @compiled
    def run(self):
        for tick in range(self.ticks):
            self.counters[tick % 2].advance()


def test_compiled_methods_call_each_other_and_see_later_assignments():
    clock = Clock()
    first, second = clock.counters
    clock.run()
    np.testing.assert_array_equal(first.totals, [[0, 0, 0], [0, 1, 0]])
    clock.ticks, second.step, second.totals = 2, -1.0, np.zeros((1, 2))
    clock.run()
    np.testing.assert_array_equal(second.totals, [[0, -1]])


def test_what_would_corrupt_memory_is_refused():
    counter = Counter(1.0)
    counter.advance()
    for wrong in (np.zeros(6), np.zeros((2, 3), np.float32), np.zeros((3, 2)).T, None):
        with pytest.raises(TypeError):
            counter.totals = wrong
    with pytest.raises(TypeError, match="cannot be copied"):
        copy.deepcopy(counter)


def test_a_workspace_still_works_after_ctrl_c_while_compiling(monkeypatch):
    def interrupt(function, kind, compile_=workspace._compile):
        if function.__name__ == "advance":
            raise KeyboardInterrupt
        return compile_(function, kind)

    clock = Clock()
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(workspace, "_compile", interrupt)
        clock.run()
    clock.run()
    assert clock.counters[1].totals.sum() == 2
