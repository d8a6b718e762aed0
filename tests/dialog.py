"""Fills in flows as a user would, and reads what they say."""

from functools import reduce
import json
from operator import getitem

import probatio

from devtools.project import DOMAIN, INTEGRATION
from homeassistant.data_entry_flow import section
from homeassistant.helpers import config_validation as cv

STRINGS = json.loads((INTEGRATION / "translations" / "en.json").read_text())


class Dialog:
    """A flow, filled in step by step. Every key that it shows must be translated."""

    def __init__(self, manager, step, *section):
        self.manager, self.step = manager, step
        self._strings = reduce(getitem, section, STRINGS)
        self._check()

    @classmethod
    async def config(cls, hass, source="user", data=None, **context):
        flows = hass.config_entries.flow
        step = await flows.async_init(
            DOMAIN, context={"source": source, **context}, data=data
        )
        return cls(flows, step, "config")

    @classmethod
    async def options(cls, hass, entry):
        flows = hass.config_entries.options
        return cls(flows, await flows.async_init(entry.entry_id), "options")

    @classmethod
    async def segment(cls, hass, entry, subentry_id=None):
        flows = hass.config_entries.subentries
        context = (
            {"source": "reconfigure", "subentry_id": subentry_id}
            if subentry_id
            else {"source": "user"}
        )
        step = await flows.async_init((entry.entry_id, "segment"), context=context)
        return cls(flows, step, "config_subentries", "segment")

    async def submit(self, **values):
        self.step = await self.manager.async_configure(self.step["flow_id"], values)
        await self.manager.hass.async_block_till_done()
        self._check()
        return self

    async def choose(self, option):
        return await self.submit(next_step_id=option)

    @property
    def outcome(self):
        """Return the error, the reason for stopping, the next step, or the end."""
        errors = self.step.get("errors") or {}
        step = self.step
        return (
            next(iter(errors.values()), None)
            or step.get("reason")
            or step.get("step_id")
            or "done"
        )

    @property
    def suggested(self):
        """Return what the form shows, less `check`, which would begin to ask."""
        return {key: value for key, value in self.shown.items() if key != "check"}

    @property
    def drawn(self):
        """Return the fields as the browser gets them, by name and in their order."""
        fields = probatio.to_field_list(
            self.step["data_schema"], custom_serializer=cv.custom_serializer
        )
        return {one["name"]: one for one in fields}

    @property
    def shown(self):
        return {
            str(key): key.description["suggested_value"]
            for key in self.step["data_schema"].declared.schema
            if key.description
        }

    @property
    def text(self):
        """Return what the step says, with its placeholders filled in."""
        step, strings = self.step, self._strings
        if step["type"] == "abort":
            texts = [strings["abort"][step["reason"]]]
        elif step["type"] in ("form", "menu"):
            texts = [
                strings["error"][key] for key in (step.get("errors") or {}).values()
            ]
            page = strings["step"][step["step_id"]]
            texts += [page["title"], page.get("description", "")]
            if step["type"] == "form" and step["data_schema"]:
                texts += _labels(page, step["data_schema"])
        elif step["type"] == "create_entry" and step["description_placeholders"]:
            texts = [strings["create_entry"][step["description"] or "default"]]
        else:
            texts = []
        return "\n".join(texts).format_map(step.get("description_placeholders") or {})

    def _check(self):
        assert self.text or self.step["type"] not in ("form", "menu", "abort")


def _labels(page, schema):
    for key, kind in schema.schema.items():
        if isinstance(kind, section):
            yield from _labels(page["sections"][str(key)], kind.schema)
        elif key == "back":
            yield page["data"]["back"]
        elif kind.serialize().get("visible", True):
            yield page["data"][str(key)]
            yield page["data_description"][str(key)]
