"""docs/reference/findings.md, from the table of codes."""

from collections.abc import Iterator

from rstar.core.findings import CODES, Severity

from .formatting import table

_TITLES = {
    Severity.HOLD: "Codes that can hold a run",
    Severity.WARNING: "Codes of warnings",
    Severity.NOTE: "Codes of notes",
}
WHAT_TO_DO = {
    "absent": "Supply the files that the message names, or restore the model in the config. If you meant to "
    "drop the model, accept the hold.",
    "download": "Run the same vintage again, which fetches only what is missing. `rstar check` tests each "
    "publisher.",
    "lost_input": "Supply the input that the message names. If you have no import prices, set "
    "`inputs.import_prices: false`.",
    "fallback": "Add the workbook to the vintage. If you want the inputs built from raw series, set "
    "`inputs.source: series`.",
    "identity": "If the change was not intended, undo it. If it was, accept the hold.",
    "short_start": "Supply the whole series, or set a later `sample_start`.",
    "late": "Supply newer data, or correct the vintage's date. Check whether `sample_end` or `inputs.end` is "
    "set.",
    "stale": "Supply a newer file, and check that its last value was not copied down.",
    "revision": "Compare the value with the publisher's release. Correct a mistake, or accept a real "
    "revision.",
    "surprise": "Compare the value with the publisher's release. Correct a mistake, or accept real news.",
    "step": "Compare the value with the publisher's release. Correct a mistake, or accept a real move.",
    "restated": "Read “The changes in detail” in the report, which gives the cause. Accept the hold if that "
    "cause is real.",
    "publisher": "Check the model's data and settings, and whether the published file is up to date.",
    "replication": "Compare the workbook's parameter sheet with the model's parameters. The New York Fed may "
    "have changed its model.",
    "unconverged": "Raise `sampler.burn_in` and `sampler.draws`, or try another `seed`. A `--quick` run has "
    "too few draws to converge.",
    "unidentified": "Check the units of the inputs. Then try a longer sample, or a model with priors such as "
    "`hlw_anchored`.",
    "doubtful_data": "Check the series that the message names, its units and its seasonal adjustment.",
    "not_compared": "Download the published file again. If its layout has changed, compare the estimates by "
    "hand.",
    "not_shown": "Correct or replace the file that the message names.",
    "not_checked": "Compare the source with its publisher's release.",
    "no_effect": "Remove the setting, or put it under the model that you meant.",
    "vintage": "Check when the file was published, and replace it if you need the data as of that date.",
    "no_baseline": "Correct or accept the holds of the previous edition, or name another with `--previous`.",
    "other": "Read the message, which the report gives in full.",
    "moved": "Check the newest data, and read “What has changed?” in the report.",
    "own_settings": "Check that the settings are the ones that you meant. The report's appendix lists them.",
    "mismatch": "Check whether the published file is older than your data. A small gap is normal after a "
    "data revision.",
    "not_in_range": "The message says why the model was left out. Update its data, or remove it from "
    "`headline.models`.",
    "stand_in": "Supply the proper series if you can. Otherwise, mention the substitute when you quote r*.",
    "gap": "Supply the value if it has been published.",
    "filled": "Supply the value if it has been published.",
    "behind": "Update the series that ends first.",
    "continued": "Add a newer New York Fed workbook to the vintage.",
    "fragile": "Follow the message's remedy, and try other settings before you quote the estimate.",
    "incomplete": "Read the cause in the message. Act on it if you need the missing estimates.",
    "side_file": "Add the file if you want that measure or rule. `rstar check --vintage` says how to get it.",
    "waived": "Nothing, unless import prices have become available.",
    "check_off": "Restore the threshold under `review` when you have no more need of the change.",
    "newest": "Compare the value with the press release. A small typing error passes every automatic check.",
    "remark": "Nothing.",
}


def blocks() -> Iterator[str]:
    for severity, title in _TITLES.items():
        yield f"## {title}"
        yield table(
            ["code", "meaning", "what to do", "outside the headline"],
            [
                (f"`{name}`", code.meaning, WHAT_TO_DO[name], code.elsewhere)
                for name, code in CODES.items()
                if code.in_headline == severity
            ],
        )
