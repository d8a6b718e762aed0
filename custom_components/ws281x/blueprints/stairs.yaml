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
  brightness: !input brightness
  cause: "{{ trigger.id | default('by hand') }}"
  # Only the light's own state outlasts a crash. So this exact brightness marks the light
  # as the stairs', and anybody else's is kept one step of 255 away from it.
  mark: "{{ (brightness * 255 / 100) | round }}"
  # An edit ends a run, and so does turning the automation off.
  is_left_on: >-
    {% set present = states[light] %}
    {% set ran = as_timestamp(this.attributes.last_triggered, 0) %}
    {% if not is_state(light, 'on') %}
      {{ false }}
    {% else %}
      {% set lit = present.last_changed.timestamp() %}
      {% set is_untouched = present.last_reported.timestamp() - lit < 0.5 %}
      {% set is_by_run = 0 <= lit - ran < 2 and present.context.parent_id is not none %}
      {% set is_restored = is_state_attr(light, 'brightness', mark)
        and not (present.context.user_id or present.context.parent_id)
        and (lit - ran) | abs < patience * 60 + hold %}
      {{ is_untouched and (is_by_run or is_restored) }}
    {% endif %}
triggers:
  - trigger: state
    entity_id: [!input first_sensor, !input last_sensor]
    from: ["off", unavailable, unknown]
    to: "on"
    id: walk
  - trigger: event
    event_type: automation_reloaded
    id: saved
  - trigger: homeassistant
    event: start
    id: start
  # While a run has the light, `mode: single` passes over this.
  - trigger: homeassistant
    event: shutdown
    id: stop
conditions:
  - &has_work >-
    {% set is_marked = is_state_attr(light, 'brightness', mark) %}
    {{ {
      'start': is_marked or not has_value(light),
      'stop': is_marked and not is_left_on,
      'saved': is_left_on or not has_value(light),
    }.get(cause, is_left_on or is_state(light, 'off')) }}
actions:
  # Again, since "Run actions" skips the conditions.
  - condition: template
    value_template: *has_work
  - variables:
      style: >-
        {{ 'wipe_reverse' if cause == 'walk' and trigger.entity_id != first_sensor else 'wipe' }}
  - choose:
      - conditions: "{{ cause == 'stop' }}"
        sequence:
          - &unmark
            action: ws281x.set_effect
            target:
              entity_id: !input light
            data:
              brightness: "{{ mark - 1 }}"
              transition: 1
          - stop: The light is somebody else's
      - conditions: "{{ is_state(light, 'off') }}"
        sequence:
          - action: ws281x.set_effect
            target:
              entity_id: !input light
            data:
              brightness: "{{ mark }}"
              style: "{{ style }}"
              transition: !input transition
      - conditions: "{{ not has_value(light) }}"
        sequence:
          - wait_template: "{{ has_value(light) }}"
          - if: "{{ not is_state_attr(light, 'brightness', mark) }}"
            then:
              - stop: The light is off, or somebody else's
  - variables:
      began: "{{ now().timestamp() }}"
  - repeat:
      sequence:
        - wait_for_trigger:
            - trigger: state
              entity_id: [!input first_sensor, !input last_sensor]
              to: ~
              id: sensor
            - trigger: state
              entity_id: !input light
              id: light
          # Until each sensor has been clear for long enough, or on for too long.
          timeout: >-
            {% set found = namespace(seconds=[0, began + hold - now().timestamp()]) %}
            {% for sensor in expand(first_sensor, last_sensor) %}
              {% set wait = [patience * 60, hold] | max if sensor.state == 'on' else hold %}
              {% set age = (now() - sensor.last_changed).total_seconds() %}
              {% set found.seconds = found.seconds + [wait - age] %}
            {% endfor %}
            {{ found.seconds | max | round(3) }}
        # Adaptive Lighting, whose contexts hold ":al:", is not somebody.
        - if: >-
            {% set has_left = wait.completed and wait.trigger.id == 'light'
              and not has_value(light) %}
            {% set present = wait.trigger.from_state if has_left else states[light] %}
            {% set is_changed = present.state == 'on'
              and present.last_updated > present.last_changed
              and present.last_updated.timestamp() > began
              and present.context.id != context.id and ':al:' not in present.context.id %}
            {% set is_asked_for = present.state == 'on'
              and present.last_reported > present.last_updated
              and present.last_reported.timestamp() > began %}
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
  - if: "{{ is_state(light, 'on') }}"
    then:
      - *unmark
  - action: ws281x.set_effect
    target:
      entity_id: !input light
    data:
      brightness: 0
      style: "{{ style }}"
      transition: !input transition
