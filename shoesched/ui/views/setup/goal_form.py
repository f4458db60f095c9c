"""Setup's form for what plans aim at, and what they assume."""

import streamlit as st

from shoesched.domain.language import tr
from shoesched.domain.settings import Setting
from shoesched.planning.goals import GOALS
from shoesched.ui.views.setup.scope import Scope


def goal_form(scope: Scope) -> None:
    policy = scope.settings.policy
    with scope.form("goal"):
        goal = st.radio(
            tr("After the least lateness, the optimiser aims for"),
            GOALS,
            list(GOALS).index(policy.goal),
            lambda name: tr(GOALS[name].title).capitalize(),
            captions=[
                tr("The fewest machine hours."),
                tr("The highest chance of holding, up to 99%."),
                tr("It starts late and waits, as far as the confidence allows."),
            ],
            horizontal=True,
            disabled=scope.is_locked,
        )
        lost, confidence, assembly = st.columns(3, vertical_alignment="bottom")
        values = {
            "goal": goal,
            "lost_days_percent": lost.number_input(
                tr("Working days lost, %"),
                *(0.0, 90.0, float(policy.lost_days_percent), 1.0, "%g"),
                help=tr("To breakdowns, absences and the like. Every chance rests on this."),
                disabled=scope.is_locked,
            ),
            "confidence_percent": confidence.number_input(
                tr("Confidence wanted, %"),
                *(0.0, 99.9, float(policy.confidence_percent), 5.0, "%g"),
                help=tr("What shift advice, promises and least stock must reach. 0 for none."),
                disabled=scope.is_locked,
            ),
            "assembly_days": assembly.number_input(
                tr("Assembly, working days"),
                *(0, 260, policy.assembly_days),
                help=tr("From having the shells and the uppers to shipping."),
                disabled=scope.is_locked,
            ),
        }
        if scope.submitted(tr("Save the goal")):
            scope.save({Setting("policy", key): value for key, value in values.items()})
