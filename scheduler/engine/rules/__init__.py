"""The kinds of rule. Every module here that defines a `Rule` with a `kind` is found by itself."""

import importlib
import pkgutil

from scheduler.engine.rules.base import Finding, Rule


def _discover() -> dict[str, type[Rule]]:
    modules = [importlib.import_module(f"{__name__}.{module.name}") for module in pkgutil.iter_modules(__path__)]
    classes = [item for module in modules for item in vars(module).values() if isinstance(item, type)]
    kinds = {cls.model_fields["kind"].default: cls for cls in classes if issubclass(cls, Rule)}
    return {name: cls for name, cls in kinds.items() if isinstance(name, str)}


KINDS = _discover()

__all__ = ["KINDS", "Finding", "Rule"]
