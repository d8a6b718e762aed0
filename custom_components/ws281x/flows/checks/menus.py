"""The checks' questions as menus, each shown with its picture on the strip."""

from abc import abstractmethod
import asyncio
from collections.abc import Awaitable, Callable, Iterable, Mapping
from functools import cached_property, partial
from typing import Any, Final

import probatio

from homeassistant.config_entries import ConfigFlow, ConfigFlowResult
from homeassistant.core import callback
from homeassistant.data_entry_flow import FLOW_NOT_COMPLETE_STEPS

from ...outputs.pi.base import OutputError
from ..form import FormError
from .clicks import DOUBLE_CLICK_SECONDS, Clicks, is_click
from .findings import UNLIT, Findings
from .interview import Interview
from .sender import ABANDONED_SECONDS, StillSender

type Step = Callable[[dict[str, Any] | None], Awaitable[ConfigFlowResult]]

# Core looks for a method for each menu's step, and for each of its options.
_MENU: Final = "check_"
_OPTION: Final = "answer_"
_BACK: Final = "back"
_RETRY: Final = "retry"
_GO_ON: Final = "go_on"


def _also_take(menu: ConfigFlowResult, answers: Iterable[str]) -> None:
    """Let answers through that a menu does not list. Core would refuse them."""
    assert menu["data_schema"]
    ((key, known),) = menu["data_schema"].schema.items()
    options = dict.fromkeys([*known.container, *(_OPTION + one for one in answers)])
    menu["data_schema"] = probatio.Schema({key: probatio.In([*options])})


class CheckMenus(ConfigFlow):
    """Goes through an interview. Its steps are `check_*`, its options `answer_*`."""

    _interview: Interview
    _sender: StillSender | None = None
    # What the dialog shows, for a browser that asks for it again.
    _shown: ConfigFlowResult
    # What it showed before the latest answer.
    _answered: ConfigFlowResult
    _answer_count = 0
    _is_finished = False
    _is_closed = False

    def __getattr__(self, name: str) -> Step:
        """Return the step for any question or answer."""
        if name.startswith(f"async_step_{_MENU}"):
            return self._async_repeat
        if name.startswith(prefix := f"async_step_{_OPTION}"):
            return partial(self._async_take, name.removeprefix(prefix))
        raise AttributeError(name)

    @abstractmethod
    async def async_checks_done(self, known: Findings) -> ConfigFlowResult:
        """Go on with what has been found. The picture has ended."""

    @abstractmethod
    def async_checks_left(self, error: FormError | None) -> ConfigFlowResult:
        """Go back to where the checks were started. The picture has ended."""

    @abstractmethod
    async def async_check_output_free(self) -> None:
        """Raise FormError or OutputError if a strip has taken the output."""

    async def async_interview(
        self, known: Findings, sender: StillSender
    ) -> ConfigFlowResult:
        """Ask the first question."""
        self._interview, self._sender = Interview(known), sender
        return await self._async_next_question()

    @callback
    def async_remove(self) -> None:
        """End the picture when the dialog is closed."""
        super().async_remove()
        self._is_closed = True
        if self._sender:
            self.hass.async_create_task(self._sender.async_end())

    @cached_property
    def _answering(self) -> asyncio.Lock:
        return asyncio.Lock()

    @cached_property
    def _clicks(self) -> Clicks:
        return Clicks()

    async def _async_repeat(self, _input: dict[str, Any] | None) -> ConfigFlowResult:
        """Show the menu to somebody who is back, and its picture if that has ended."""
        if self._sender and not self._sender.is_showing:
            return await self._async_take(_RETRY, None)
        return self._shown

    async def _async_take(
        self, answer: str, _input: dict[str, Any] | None
    ) -> ConfigFlowResult:
        # A double click must not answer the next question too.
        is_repeated = self._answering.locked() or self._clicks.is_second(answer)
        self._answer_count = number = self._answer_count + 1
        async with self._answering:
            if not is_repeated and self._shown["type"] in FLOW_NOT_COMPLETE_STEPS:
                self._answered = self._shown
                self._shown = await self._async_act_on(answer)
                if is_click():
                    await self._async_expect_second_click(answer)
            if self._shown["type"] in FLOW_NOT_COMPLETE_STEPS:
                return self._shown
            # Core would make an entry of each result, so only the last click gets it.
            if self._is_finished or number < self._answer_count:
                return self._answered
            self._is_finished = True
            return self._shown

    async def _async_expect_second_click(self, answer: str) -> None:
        """Keep one that is on its way from being refused, which closes the dialog."""
        shown = self._shown
        if not ("menu_options" in shown and shown["step_id"].startswith(_MENU)):
            # Other steps have no guard, so they are held back until it is over.
            await asyncio.sleep(DOUBLE_CLICK_SECONDS)
        elif _OPTION + answer not in shown["menu_options"]:
            self._clicks.stale = answer
            _also_take(shown, [answer])

    async def _async_act_on(self, answer: str) -> ConfigFlowResult:
        interview, sender = self._interview, self._sender
        assert sender
        if answer == _GO_ON:
            await sender.async_end()
            return await self.async_checks_done(interview.known)
        if answer == _BACK and not interview.answers:
            await sender.async_end()
            return self.async_checks_left(None)
        if answer == _BACK:
            interview.go_back()
        elif sender.gave_way:
            # The light was used, so the question is asked again with its picture.
            pass
        elif answer != _RETRY and not sender.is_showing:
            # The answer is about a picture that has gone.
            minutes = {"minutes": ABANDONED_SECONDS // 60}
            return self._check_menu("paused", (_RETRY, _GO_ON, _BACK), minutes)
        elif answer == UNLIT:
            cause, figures = await sender.transport.async_cause()
            return self._check_menu(f"unlit_{cause}", (_RETRY, _GO_ON, _BACK), figures)
        elif answer != _RETRY:
            interview.answer(answer)
        return await self._async_next_question(anew=answer == _RETRY)

    async def _async_next_question(self, *, anew: bool = False) -> ConfigFlowResult:
        question, sender = self._interview.question, self._sender
        assert sender
        if question is None:
            await sender.async_end()
            return await self.async_checks_done(self._interview.known)
        try:
            if not sender.is_showing:
                await self.async_check_output_free()
            await sender.async_show(question.still, anew=anew)
        except FormError as refused:
            return self.async_checks_left(refused)
        except OutputError as error:
            await sender.async_end()
            return self.async_checks_left(
                FormError("base", error.reason, **error.details)
            )
        if self._is_closed:
            await sender.async_end()
        answers = (*self._interview.offered, _BACK)
        figures = {**self._interview.progress, **question.figures}
        menu = self._check_menu(question.name, answers, figures)
        _also_take(menu, self._interview.accepted())
        return menu

    def _check_menu(
        self, name: str, answers: Iterable[str], figures: Mapping[str, object]
    ) -> ConfigFlowResult:
        self._clicks.drawn()
        self._shown = self.async_show_menu(
            step_id=_MENU + name,
            menu_options=[_OPTION + answer for answer in answers],
            description_placeholders={key: str(one) for key, one in figures.items()},
        )
        return self._shown
