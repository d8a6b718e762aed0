blueprint:
  name: WS281x doorbell alert
  description: >-
    Shows an alert on LED strips when the doorbell rings. Afterwards each strip is
    as it would have been, on or off.
  domain: automation
  homeassistant:
    min_version: 2026.10.0
  input:
    doorbell:
      name: Doorbell
      description: An event entity, or a sensor or button that reports the press.
      selector:
        entity:
          filter:
            domain: [event, binary_sensor, input_button]
    lights:
      name: Strips
      selector:
        target:
          entity:
            - integration: ws281x
              domain: light
            - integration: group
              domain: light
    color:
      name: Colour
      default: [0, 120, 255]
      selector:
        color_rgb:
    effect:
      name: Effect
      default: Blink
      selector:
        select:
          custom_value: true
          options: [Blink, Breathe, Comet, Heartbeat, Scanner, "off"]
    brightness:
      name: Brightness
      default: 255
      selector:
        number:
          min: 1
          max: 255
    duration:
      name: Duration
      default: 10
      selector:
        number:
          min: 1
          max: 600
          unit_of_measurement: s

mode: queued
triggers:
  - trigger: state
    entity_id: !input doorbell
    not_to: ["off", unavailable, unknown]
conditions:
  - "{{ trigger.from_state is not none and trigger.to_state is not none }}"
  # A doorbell that comes back has not been rung, unless it tells of a ring since it left.
  - >-
    {% set rung = as_timestamp(trigger.to_state.state, none) %}
    {% if trigger.from_state.state not in ['unavailable', 'unknown'] %}
      true
    {% elif rung is none %}
      {{ trigger.from_state.state == 'unknown' }}
    {% else %}
      {{ rung + 0.001 >= trigger.from_state.last_changed.timestamp()
        and now().timestamp() - rung < 60 }}
    {% endif %}
actions:
  - action: ws281x.notify
    target: !input lights
    data:
      id: doorbell
      effect: !input effect
      rgb_color: !input color
      brightness: !input brightness
      duration: !input duration
      priority: 10
