blueprint:
  name: WS281x level gauge
  description: >-
    Shows a level as a bar on an LED strip or segment while something is on, such as
    a charger or a presence sensor, and turns the light off afterwards. A light that
    somebody has turned off or given something else to show is left alone.
  domain: automation
  homeassistant:
    min_version: 2026.10.0
  input:
    source:
      name: Level
      description: A number, or a timer or timestamp to count down.
      selector:
        entity:
          filter:
            domain: [sensor, number, input_number, counter, timer, input_datetime]
    active:
      name: Show while this is on
      selector:
        entity:
          filter:
            domain: [binary_sensor, input_boolean, schedule, switch]
    lights:
      name: Strip or segment
      selector:
        target:
          entity:
            - integration: ws281x
              domain: light
            - integration: group
              domain: light
    minimum:
      name: Empty at
      default: 0
      selector:
        number: { mode: box, step: any }
    maximum:
      name: Full at
      default: 100
      selector:
        number: { mode: box, step: any }
    palette:
      name: Palette
      description: The bar's colours from empty to full. With default, it has the light's colour.
      default: default
      selector:
        select:
          custom_value: true
          options: [default, traffic_light, ocean, fire, ice, rainbow]

mode: queued
# Runs queue up behind one that waits for an unplugged strip.
max: 1000
variables:
  lights: !input lights
  source: !input source
  active: !input active
  # This integration's lights in the target. An unavailable group hides its members.
  strips: &strips >-
    {% set found = namespace(lists=[], strips=[]) %}
    {% for target in [lights, lights.get('exclude', {})] %}
      {% set named = [target.get('entity_id', [])] | flatten | join(',') | lower %}
      {% set placed = [
        [target.get('device_id', [])] | flatten | map('device_entities') | list,
        [target.get('area_id', [])] | flatten | map('area_entities') | list,
        [target.get('floor_id', [])] | flatten | map('floor_entities') | list,
        [target.get('label_id', [])] | flatten | map('label_entities') | list,
        [target.get('label_id', [])] | flatten | map('label_areas') | flatten
          | map('area_entities') | list,
        [target.get('label_id', [])] | flatten | map('label_devices') | flatten
          | map('device_entities') | list,
      ] | flatten | select('match', 'light[.]') | reject('is_hidden_entity') | list %}
      {% set found.reached = placed + (states.light | map(attribute='entity_id') | list
        if named == 'all' else named.replace(',', ' ').split()) %}
      {% for depth in range(5) %}
        {% set found.reached = [
          found.reached,
          found.reached | map('state_attr', 'entity_id') | list,
          found.reached | map('state_attr', 'group_entities') | list,
        ] | flatten | select | unique | list %}
      {% endfor %}
      {% set found.lists = found.lists + [found.reached] %}
    {% endfor %}
    {% for one in found.lists[0] if one not in found.lists[1] %}
      {% set entry = config_entry_id(one) %}
      {% set maker = config_entry_attr(entry, 'domain') if entry else 'group' %}
      {% if maker == 'ws281x' or (maker == 'group' and is_state(one, 'unavailable')) %}
        {% set found.strips = found.strips + [one] %}
      {% endif %}
    {% endfor %}
    {{ found.strips }}
  # A blueprint has no memory but the time of its last run. So it runs, and does nothing,
  # to remember that the switch was on as it dropped out or as Home Assistant stopped.
  task: >-
    {% set cause = trigger.id | default('by hand') %}
    {% set ran = as_timestamp(this.attributes.last_triggered, 0) %}
    {% set before = trigger.from_state if cause == 'switch' else states[active] %}
    {% set after = trigger.to_state if cause == 'switch' else states[active] %}
    {% set present = after.state if after else 'unavailable' %}
    {% if cause == 'start' or not before %}
      {% set was_on = now().timestamp() - ran < 900
        or strips | select('is_state_attr', 'effect', 'Gauge') | list | count > 0 %}
    {% else %}
      {% set was_on = before.state == 'on'
        or (before.state != 'off' and ran >= before.last_changed.timestamp()) %}
    {% endif %}
    {% set loaded = as_timestamp(this.last_changed) %}
    {% if cause == 'saved' and (ran > loaded or now().timestamp() - loaded > 30) %}
      {# It was another automation that was saved. #}
      nothing
    {% elif cause == 'stop' or present not in ['on', 'off'] %}
      {{ 'remember' if was_on else 'nothing' }}
    {% elif present == 'off' %}
      {{ 'clear' if was_on or cause != 'switch' else 'nothing' }}
    {% elif cause in ['saved', 'by hand'] %}
      show
    {% elif was_on %}
      nothing
    {% elif cause == 'start' or not before or before.attributes.get('restored') %}
      show where off
    {% else %}
      show
    {% endif %}
triggers:
  - trigger: state
    entity_id: !input active
    to: ~
    id: switch
  - trigger: event
    event_type: automation_reloaded
    id: saved
  - trigger: homeassistant
    event: start
    id: start
  - trigger: homeassistant
    event: shutdown
    id: stop
conditions:
  - "{{ task != 'nothing' }}"
actions:
  - condition: "{{ task not in ['nothing', 'remember'] }}"
  - variables:
      served: []
      overtaken_by: "{{ 'on' if task == 'clear' else 'off' }}"
  - repeat:
      sequence:
        - variables:
            strips: *strips
            ready: "{{ strips | reject('in', served) | select('has_value') | list }}"
            away: "{{ strips | reject('in', served + ready) | list }}"
            served: "{{ served + ready }}"
            chosen: >-
              {% set found = namespace(lights=[]) %}
              {% for one in ready %}
                {% set parts = (state_attr(one, 'parts') or {}).get('lights', {}) %}
                {% set lit = parts.values() | select | list %}
                {% set ours = lit | selectattr('effect', 'eq', 'Gauge')
                  | selectattr('content.source', 'eq', source | trim | lower) | list %}
                {% set shows = ours and (ours == lit or 'exclude' in lights) %}
                {% if task == 'show' or (shows if task == 'clear' else is_state(one, 'off')) %}
                  {% set found.lights = found.lights + [one] %}
                {% endif %}
              {% endfor %}
              {{ found.lights }}
            target: >-
              {{ dict(lights | items | selectattr(0, 'eq', 'exclude'), entity_id=chosen)
                if strips else lights }}
        - choose:
            - conditions: "{{ chosen | count > 0 and task == 'clear' }}"
              sequence:
                # Or whoever next turns the light on would get the gauge. Turning off
                # ends this fade before it shows.
                - action: ws281x.set_effect
                  target: "{{ target }}"
                  data:
                    effect: "off"
                    transition: 3600
                    style: fade
                - action: light.turn_off
                  target: "{{ target }}"
            # With no strip in the target, the action says what is wrong.
            - conditions: "{{ chosen | count > 0 or (task == 'show' and not strips) }}"
              sequence:
                - action: ws281x.show_gauge
                  target: "{{ target }}"
                  data:
                    source: !input source
                    min: !input minimum
                    max: !input maximum
                    palette: !input palette
        - wait_template: >-
            {{ not away or away | select('has_value') | list | count > 0
              or is_state(active, overtaken_by) }}
      until: "{{ not away or is_state(active, overtaken_by) }}"
