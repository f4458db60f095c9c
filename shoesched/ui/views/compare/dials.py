"""The numbers that a what-if can set, and a sweep can vary."""

from typing import NamedTuple

from shoesched.domain.changes import Change, NewValue, Scale
from shoesched.domain.language import tr
from shoesched.domain.settings import Setting, Settings
from shoesched.importing.settings_file import parse_values
from shoesched.reporting.settings import setting_text
from shoesched.ui.views.setup.form_errors import in_form_words


class Dial(NamedTuple):
    section: str
    key: str
    span: tuple[float, float]  # that a sweep offers, as steps from today's value
    is_whole: bool = False

    @property
    def label(self) -> str:
        own = {"quantities": tr("Quantities, %"), "shifts": tr("Shifts every day")}
        return own.get(self.key) or setting_text(self.key)

    def now(self, settings: Settings, model: str) -> float:
        if self is QUANTITIES:
            return 100
        return float(settings.value(self._setting(model)))

    def change(self, value: float, model: str, owner: str | None) -> Change:
        """`owner` is the model whose machine alone it is for, if any."""
        if self is QUANTITIES:
            return Scale(model, value)
        typed = {self._setting(owner): int(value) if value == int(value) else value}
        with in_form_words():
            return NewValue(*parse_values(typed).popitem())

    def _setting(self, owner: str | None) -> Setting:
        return Setting(self.section, self.key, None if self.section == "policy" else owner)


QUANTITIES = Dial("", "quantities", (-20, 20))
SETTING_DIALS = {
    dial.key: dial
    for dial in (
        Dial("machine", "pairs_per_hour", (-10, 5)),
        Dial("calendar", "shifts", (0, 2), is_whole=True),
        Dial("machine", "arms", (-2, 4), is_whole=True),
        Dial("machine", "mould_change_minutes", (-20, 30)),
        Dial("machine", "colour_change_minutes", (-30, 45)),
        Dial("machine", "scrap_percent", (0, 10)),
        Dial("policy", "lost_days_percent", (-5, 10)),
        Dial("policy", "assembly_days", (0, 5), is_whole=True),
    )
}
