"""A dashboard of cards in the browser, and what a person would see on it."""

import json

from playwright.sync_api import expect

from devtools.harness import wait_until

TAG = "ws281x-strip-card"
PATH = "dashboard-strips"
RED, GREEN, BLUE, DARK = (255, 0, 0), (0, 255, 0), (0, 0, 255), (0, 0, 0)
PHONE = {
    "viewport": {"width": 360, "height": 740},
    "has_touch": True,
    "is_mobile": True,
}
# The picture's margin at each end.
INSET = 12

expect.set_options(timeout=30_000)


def card_for(entity, **options):
    return {"type": f"custom:{TAG}", "entity": entity, **options}


def save_dashboard(home, *cards, masonry=False):
    """Make a dashboard whose second view is empty."""
    if all(board["url_path"] != PATH for board in home.ws("lovelace/dashboards/list")):
        home.ws("lovelace/dashboards/create", url_path=PATH, title="Strips")
    view = {"type": "sections", "sections": [{"type": "grid", "cards": cards}]}
    views = [{"title": "Strips", **({"cards": cards} if masonry else view)}]
    views.append({"title": "Elsewhere", "cards": []})
    home.ws("lovelace/config/save", url_path=PATH, config={"views": views})


def pixels_of(leds):
    return list(zip(leds[::3], leds[1::3], leds[2::3], strict=True))


def lit_pixels(leds):
    return {at: color for at, color in enumerate(pixels_of(leds)) if color != DARK}


class Dashboard:
    """A page, with a record of its errors, requests and frame subscriptions."""

    def __init__(self, page):
        self.page = page
        self.card = page.locator(TAG).first
        self.canvas = self.card.locator(".picture canvas")
        self.errors = []
        self.requests = []
        self.thumbnails = []
        self.actions = []
        self._subscriptions = set()
        page.on("console", self._note_console)
        page.on("pageerror", self._note_exception)
        page.on("request", lambda request: self.requests.append(request.url))
        page.on("websocket", lambda socket: socket.on("framesent", self._note_sent))

    def _note_console(self, message):
        text = f"{message.text} {message.location['url']}"
        if message.type in ("error", "warning") and "ws281x" in text:
            self.errors.append(text)

    def _note_exception(self, error):
        if "ws281x" in f"{error.message} {error.stack}":
            self.errors.append(error.stack)

    def _note_sent(self, payload):
        message = json.loads(payload)
        if message["type"] == "ws281x/subscribe_frames":
            self._subscriptions.add(message["id"])
        elif message["type"] == "ws281x/thumbnails":
            self.thumbnails += message["effects"]
        elif message["type"] == "call_service":
            self.actions.append(message["service"])
        elif message["type"] == "unsubscribe_events":
            self._subscriptions.discard(message["subscription"])

    def open(self):
        self.page.goto(f"/{PATH}/0")
        return self

    def button(self, name):
        return self.card.get_by_role("button", name=name)

    def wait_for_subscriptions(self, count):
        def reached():
            # Playwright delivers events only while it is being called.
            self.page.evaluate("0")
            return len(self._subscriptions) == count

        wait_until(reached, f"{count} subscriptions")

    def point(self, pixel, count):
        """Return where on the page a pixel is, of `count` in view."""
        box = self.canvas.bounding_box()
        along = (pixel + 0.5) / count * (box["width"] - 2 * INSET)
        return box["x"] + INSET + along, box["y"] + box["height"] / 2

    def drag(self, first, *others, release=True):
        self.page.mouse.move(*first)
        self.page.mouse.down()
        for point in others:
            self.page.mouse.move(*point)
        if release:
            self.page.mouse.up()

    def swipe(self, start, across, down):
        """Move a finger from a point, and rest it so that the page does not coast."""
        screen = self.page.context.new_cdp_session(self.page)

        def touch(kind, *shares):
            x, y = start
            points = [{"x": x + across * one, "y": y + down * one} for one in shares]
            event = {"type": f"touch{kind}", "touchPoints": points}
            screen.send("Input.dispatchTouchEvent", event)

        touch("Start", 0)
        for step in range(1, 7):
            touch("Move", step / 6)
        self.page.wait_for_timeout(100)
        touch("End")

    def divide(self):
        """Open the segment editor, and wait until it knows the segments."""
        self.button("Edit segments").click()
        expect(self.button("Add segment")).to_be_enabled()

    def fits_its_width(self):
        surface = self.card.locator("ha-card")
        return surface.evaluate("card => card.scrollWidth <= card.clientWidth")

    def color_at(self, x, y):
        """Return the canvas's colour at a point on the page."""
        return self.canvas.evaluate(
            """(canvas, [x, y]) => {
                const {left, top} = canvas.getBoundingClientRect();
                const at = [x - left, y - top].map((one) => one * devicePixelRatio);
                const copy = new OffscreenCanvas(1, 1).getContext("2d");
                copy.drawImage(canvas, ...at.map(Math.floor), 1, 1, 0, 0, 1, 1);
                return [...copy.getImageData(0, 0, 1, 1).data.slice(0, 3)];
            }""",
            [x, y],
        )

    def colors(self, count):
        """Return the canvas's colour at the centre of each of `count` pixels."""
        return self.canvas.evaluate(
            """(canvas, [count, inset]) => {
                const {width, height} = canvas;
                // Until it is laid out it shows nothing, which matches no colour.
                if (!width || !height) return Array(count).fill([-999, -999, -999]);
                const copy = new OffscreenCanvas(width, height).getContext("2d");
                copy.drawImage(canvas, 0, 0);
                const {data} = copy.getImageData(0, height >> 1, width, 1);
                const margin = inset * devicePixelRatio;
                return Array.from({length: count}, (_, pixel) => {
                    const x = margin + (pixel + 0.5) / count * (width - 2 * margin);
                    return [...data.slice(4 * Math.floor(x), 4 * Math.floor(x) + 3)];
                });
            }""",
            [count, INSET],
        )

    def wait_for_picture(self, expected):
        """Wait for these colours, allowing for the grey of an unlit LED."""

        def agrees():
            return all(
                abs(shown - wanted) <= 48
                for colors in zip(self.colors(len(expected)), expected, strict=True)
                for shown, wanted in zip(*colors, strict=True)
            )

        wait_until(agrees, f"the canvas to show {expected}")
