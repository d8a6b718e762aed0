blueprint:
  name: WS281x stairs
  description: >-
    Lights an LED strip or segment in the direction that somebody walks, and lets the
    light leave after the last person. A light that was on already, or that somebody
    changes meanwhile, is left on.
  domain: automation
  homeassistant:
    min_version: 2026.10.0
  input:
    light:
      name: Strip or segment
      selector:
        entity:
          filter:
            integration: ws281x
            domain: light
    first_sensor:
      name: Sensor at the first pixel
      selector:
        entity:
          filter:
            domain: binary_sensor
    last_sensor:
      name: Sensor at the last pixel
      selector:
        entity:
          filter:
            domain: binary_sensor
    brightness:
      name: Brightness
      default: 60
      selector:
        number: { min: 1, max: 100, unit_of_measurement: "%" }
    transition:
      name: Time from end to end
      default: 2
      selector:
        number: { min: 0.1, max: 30, step: 0.1, unit_of_measurement: s }
    hold:
      name: Stay on for
      description: After both sensors are clear. Make it longer than the slowest climb.
      default: 30
      selector:
        number: { min: 1, max: 600, unit_of_measurement: s }
    patience:
      name: Ignore a sensor that stays on after
      default: 10
      selector:
        number: { min: 1, max: 120, unit_of_measurement: min }

mode: single
max_exceeded: silent
variables:
  light: !input light
  first_sensor: !input first_sensor
  last_sensor: !input last_sensor
  hold: !input hold
  patience: !input patience
triggers:
  - trigger: state
    entity_id: [!input first_sensor, !input last_sensor]
    from: ["off", unavailable, unknown]
    to: "on"
conditions:
  - condition: state
    entity_id: !input light
    state: "off"
actions:
  - variables:
      style: "{{ 'wipe' if trigger.entity_id == first_sensor else 'wipe_reverse' }}"
  - action: ws281x.set_effect
    target:
      entity_id: !input light
    data:
      brightness_pct: !input brightness
      style: "{{ style }}"
      transition: !input transition
  - repeat:
      sequence:
        - wait_for_trigger:
            - trigger: state
              entity_id: [!input first_sensor, !input last_sensor]
              to: ~
              id: sensor
            - trigger: state
              entity_id: !input light
          # Until each sensor has been clear for long enough, or on for too long.
          timeout: >-
            {% set found = namespace(seconds=[0]) %}
            {% for sensor in expand(first_sensor, last_sensor) %}
              {% set wait = [patience * 60, hold] | max if sensor.state == 'on' else hold %}
              {% set age = (now() - sensor.last_changed).total_seconds() %}
              {% set found.seconds = found.seconds + [wait - age] %}
            {% endfor %}
            {{ found.seconds | max | round(3) }}
        # Adaptive Lighting, whose contexts hold ":al:", is not somebody.
        - if: >-
            {% set present = states[light] %}
            {% set is_changed = is_state(light, 'on')
              and present.last_updated > present.last_changed
              and present.context.id != context.id and ':al:' not in present.context.id %}
            {% set is_asked_for = present.last_reported > present.last_updated %}
            {{ is_state(light, 'off') or is_changed or is_asked_for }}
          then:
            - stop: Somebody has taken the light over
        # The last sensor to see anybody is at the end where the last person left.
        - if: >-
            {{ wait.completed and wait.trigger.id == 'sensor'
              and is_state(wait.trigger.entity_id, 'on') }}
          then:
            - variables:
                style: >-
                  {{ 'wipe' if wait.trigger.entity_id == last_sensor else 'wipe_reverse' }}
      until: "{{ not wait.completed }}"
  - wait_template: "{{ has_value(light) }}"
    timeout:
      minutes: !input patience
  - action: ws281x.set_effect
    target:
      entity_id: !input light
    data:
      brightness: 0
      style: "{{ style }}"
      transition: !input transition
