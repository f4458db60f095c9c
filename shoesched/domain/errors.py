class InputError(Exception):
    """Something the user can put right. The message names the cause and is shown as it is."""


class RuleError(Exception):
    """Steps that break a machine rule: a fault in the method that made them."""
