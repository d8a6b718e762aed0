/** Why a strip is unavailable, as its status sensor tells it. */

const NO_CAUSE = ["ok", "unavailable", "unknown"];

/**
 * @param {Hass} hass
 * @param {string} light A strip's, or a segment's, whose device lies beneath the strip's.
 */
export function statusOf(hass, light) {
  const own = hass.entities[light]?.device_id ?? "";
  const device = hass.devices[own]?.via_device_id ?? own;
  const sensor = Object.values(hass.entities).find(
    (one) =>
      one.device_id === device &&
      one.platform === "ws281x" &&
      one.translation_key === "status",
  );
  const status = hass.states[sensor?.entity_id ?? ""];
  return status && !NO_CAUSE.includes(status.state)
    ? hass.formatEntityState(status)
    : "";
}
