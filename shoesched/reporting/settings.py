"""The settings' keys, as Setup names them."""

from shoesched.domain.language import tr


def setting_text(key: str) -> str:
    return labels().get(key, key)


def labels() -> dict[str, str]:
    return {
        "start": tr("Production starts"),
        "start_time": tr("Time"),
        "starts": tr("Production starts"),
        "goal": tr("Goal"),
        "scrap_percent": tr("Rejects, %"),
        "lost_days_percent": tr("Working days lost, %"),
        "confidence_percent": tr("Confidence wanted, %"),
        "assembly_days": tr("Assembly, working days"),
        "closed": tr("Closed days"),
        "holidays": tr("Public holidays"),
        "adopted": tr("Shifts for one machine"),
        "arms": tr("Arms"),
        "shortest_period_days": tr("Shortest period, working days"),
        "safety_days": tr("Safety margin, working days"),
        "whole_weeks": tr("Add whole weeks only"),
        "weekdays": tr("Working days"),
        "shift_hours": tr("Shifts"),
        "weekday_hours": tr("Days with other hours"),
        "breaks": tr("Breaks"),
        "shutdowns": tr("Shutdowns"),
        "maintenance": tr("Maintenance"),
        "extra": tr("Already decided"),
        "extra_allowed": tr("Dates that management allows"),
        "from": tr("From"),
        "to": tr("To"),
        "day": tr("Date"),
        "hours": tr("Hours"),
        "shifts": tr("Shifts a day"),
        "pairs_per_hour": tr("Pairs an hour"),
        "mould_change_minutes": tr("Mould change, minutes"),
        "colour_change_minutes": tr("Colour change, minutes"),
        "keep_top": tr("Moulds to keep (y)"),
        "colour": tr("Colour"),
        "moulds": tr("Moulds"),
        "moulds_away": tr("Moulds away or on order"),
        "size": tr("Size"),
        "back": tr("Back on"),
        "mould_copies": tr("Sizes with more than one mould"),
        "copies": tr("Moulds"),
        "mould_price": tr("Price of a mould, $"),
        "mould_delivery": tr("A new mould is here on"),
        "colour_change_table": tr("Colour changes that take another time"),
        "minutes": tr("Minutes"),
        "compounds_away": tr("Compounds still to arrive"),
        "pins": tr("Pins"),
        "open_days": tr("Closed days that are worked"),
        "open_allowed": tr("Closed days that management allows"),
        "open_day_hourly_cost": tr("Cost of an hour on a closed day, $"),
        "hourly_cost": tr("Cost of an added hour, $"),
    }
