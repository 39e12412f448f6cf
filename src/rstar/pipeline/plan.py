"""Which models can run on a vintage, from which files, and why not the others."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from rstar.core.errors import InputError
from rstar.data.sources.vintage import Vintage
from rstar.settings.base import ModelSettings
from rstar.settings.lw_inputs import own_series_in


@dataclass(frozen=True)
class Dependencies:
    sources: tuple[str, ...]
    models: tuple[str, ...]
    """The other models whose results it takes."""


@dataclass
class Plan:
    vintage: Vintage
    models: Mapping[str, ModelSettings]
    dependencies: dict[str, Dependencies] = field(default_factory=dict)
    left_out: dict[str, str] = field(default_factory=dict)
    """For each model that cannot run, what it lacks."""
    on_request: Mapping[str, ModelSettings] = field(default_factory=dict)
    """Further models, which are planned only when one is asked for."""

    def __post_init__(self) -> None:
        self._has = cache(self.vintage.has)
        for name in self.models:
            self._resolve(name, ())
        self.dependencies = {
            name: self.dependencies[name] for name in self.models if name in self.dependencies
        }

    def dependencies_of(self, name: str) -> Dependencies:
        if name not in self.models and name in self.on_request:
            return Plan(self.vintage, {**self.models, **self.on_request}).dependencies_of(name)
        if name in self.left_out:
            raise InputError(
                f"{name} cannot run on {self.vintage.folder}: it lacks {self.left_out[name]}."
                + self._advice([name])
            )
        return self.dependencies[name]

    def runnable(self) -> list[str]:
        if not self.dependencies:
            lacks = "".join(f"\n  {name}: {lack}" for name, lack in self.left_out.items())
            raise InputError(
                f"No model can run on {self.vintage.folder}. Each lacks:{lacks}{self._advice(self.models)}"
            )
        return list(self.dependencies)

    def files(self, name: str) -> list[Path]:
        """The vintage's files that a model reads."""
        return list(dict.fromkeys(self.vintage.path(source) for source in self.dependencies_of(name).sources))

    def _advice(self, names: Iterable[str]) -> str:
        """A line for each file that these models lack, if its download failed or it has an address."""
        vintage, manifest, lines = self.vintage, self.vintage.manifest, []
        for model in (self.models[name] for name in names):
            urls = {series.source: series.url for _, series in own_series_in(model)}
            for need in (need for need in model.needs() if not self._has(need)):
                if manifest and (reason := manifest.missing.get(file := vintage.file(need))):
                    lines.append(f"{file} is missing. {reason}")
                elif manifest and manifest.finished:
                    lines.append(
                        "The download of this vintage is finished, so rstar will not add files to it. If it "
                        "was made for another economy, give each economy a working folder of its own with "
                        "--directory."
                    )
                elif url := urls.get(need):
                    lines.append(f"Open {url} in a browser, and save the file as {vintage.folder / need}.")
        return "".join(f"\n{line}" for line in dict.fromkeys(lines))

    def _resolve(self, name: str, waiting: tuple[str, ...]) -> bool:
        """Decide whether a model can run, after deciding for those that it takes results from."""
        if name in self.dependencies or name in self.left_out:
            return name in self.dependencies
        if name in waiting:
            raise InputError(
                "These models need each other's results, so none of them can start: "
                f"{' → '.join((*waiting, name))}."
            )
        if name not in self.models:
            return False
        dependencies, lacks = self.requirements(self.models[name], (*waiting, name))
        if lacks:
            self.left_out[name] = lacks
        else:
            self.dependencies[name] = dependencies
        return not lacks

    def requirements(self, model: ModelSettings, waiting: tuple[str, ...] = ()) -> tuple[Dependencies, str]:
        """What a model with these settings would read, and what it lacks. It need not be in the config."""
        instead, has = model.needs_instead(), self._has
        needs, uses = (instead, ()) if instead and all(map(has, instead)) else (model.needs(), model.uses())
        stand_ins = {
            key: stand_in.model for key, stand_in in self.vintage.stand_ins.items() if stand_in.model
        }
        required = [*model.depends_on(), *(stand_ins[need] for need in needs if need in stand_ins)]
        members = [member for member in model.pools() if self._resolve(member, waiting)]

        lacks = [self.vintage.file(need) for need in needs if not has(need) and need not in stand_ins]
        if lacks and instead:
            lacks = [f"{' and '.join(map(self.vintage.file, instead))}, or else {', '.join(lacks)}"]
        lacks += [self.cause(other) for other in required if not self._resolve(other, waiting)]
        if model.pools() and not members:
            lacks.append("any of " + ", ".join(map(self.cause, model.pools())))
        sources = tuple(filter(has, dict.fromkeys((*needs, *uses))))
        models = tuple(dict.fromkeys(required + members))
        return Dependencies(sources, models), ", ".join(dict.fromkeys(lacks))

    def cause(self, name: str) -> str:
        """A model that cannot run, with the reason, for use in a message."""
        return f"model {name} ({self.left_out.get(name, 'not in the config')})"
