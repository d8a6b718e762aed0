"""Fills in flows as a user would, and reads what they say."""

from functools import reduce
import json
from operator import getitem

import probatio

from devtools.project import DOMAIN, INTEGRATION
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

    async def fill(self, **typed):
        """Type into the form and send it as a browser would. None empties a box."""
        drawn, names = self.drawn, {*typed}
        held = _sent(drawn.values(), typed)
        body = {name: held[name] for name in held if _is_visible(drawn[name], held)}
        assert not names & (held.keys() - body.keys()), "Typed into a hidden box"
        assert not typed, f"No such boxes: {typed}"
        return await self.submit(**body)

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
                texts += _labels(page, self.drawn.values(), step["errors"] or ())
        elif step["type"] == "create_entry" and step["description_placeholders"]:
            texts = [strings["create_entry"][step["description"] or "default"]]
        else:
            texts = []
        return "\n".join(texts).format_map(step.get("description_placeholders") or {})

    def _check(self):
        assert self.text or self.step["type"] not in ("form", "menu", "abort")


def _sent(fields, typed):
    body = {}
    for field in fields:
        name = field["name"]
        held = field.get("description", {}).get("suggested_value", field.get("default"))
        if "schema" in field:
            body[name] = _sent(field["schema"], typed)
        elif (value := typed.pop(name, held)) is not None:
            body[name] = value
    return body


def _is_visible(field, body):
    def holds(condition):
        value = body.get(condition["field"])
        match condition.get("operator"):
            case "exists":
                return bool(value)
            case "in":
                return value in condition["value"]
        return value == condition["value"]

    visible = field.get("visible", [])
    return visible is not False and all(map(holds, visible))


def _labels(page, fields, refused=()):
    for field in fields:
        name = field["name"]
        if "schema" in field:
            yield from _labels(page["sections"][name], field["schema"])
        elif field.get("visible", True):
            yield page["data"][name]
            if name not in ("back", "show_all", *refused):
                yield page["data_description"][name]
