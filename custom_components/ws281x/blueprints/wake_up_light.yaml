blueprint:
  name: WS281x wake-up light
  description: >-
    Starts a sunrise on LED strips, from dark through red and amber to white. A light that
    is on at more than 20% is left alone. If a strip or Home Assistant is away at the
    start time, the sunrise starts late and still ends on time.
  domain: automation
  homeassistant:
    min_version: 2026.10.0
  input:
    lights:
      name: Strips
      selector:
        target:
          entity:
            - integration: ws281x
              domain: light
            - integration: group
              domain: light
    start:
      name: Start time
      description: When the first light shows.
      default: "06:30:00"
      selector:
        time:
    days:
      name: Days
      default: [mon, tue, wed, thu, fri]
      selector:
        select:
          multiple: true
          options:
            - { value: mon, label: Monday }
            - { value: tue, label: Tuesday }
            - { value: wed, label: Wednesday }
            - { value: thu, label: Thursday }
            - { value: fri, label: Friday }
            - { value: sat, label: Saturday }
            - { value: sun, label: Sunday }
    duration:
      name: Duration
      default: { hours: 0, minutes: 30, seconds: 0 }
      selector:
        duration:
    brightness:
      name: Final brightness
      default: 255
      selector:
        number:
          min: 1
          max: 255
    kelvin:
      name: Final white
      default: 4000
      selector:
        color_temp:
          unit: kelvin
          min: 1500
          max: 9000

mode: restart
variables:
  lights: !input lights
  start: !input start
  days: !input days
  duration: !input duration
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
  is_late: "{{ trigger.id | default('') == 'restart' }}"
  began: >-
    {% if not is_late %}
      {{ now().timestamp() }}
    {% elif start is match('[0-9]+:') %}
      {{ (today_at(start) - timedelta(days=1 if today_at(start) > now() else 0)).timestamp() }}
    {% else %}
      0
    {% endif %}
  ends: >-
    {% set length = timedelta(**duration) if duration is mapping
      else as_timedelta(duration | string) %}
    {{ began + (length.total_seconds() if length else 0) }}
triggers:
  - trigger: time
    at: !input start
  - trigger: homeassistant
    event: start
    id: restart
conditions:
  - >-
    {% set day = (began | as_datetime | as_local).weekday() %}
    {{ ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'][day] in days }}
  - >-
    {{ not is_late or (now().timestamp() < ends - 1
      and as_timestamp(this.attributes.last_triggered, 0) < began) }}
actions:
  - variables:
      served: []
  - repeat:
      sequence:
        - variables:
            strips: *strips
            ready: "{{ strips | reject('in', served) | select('has_value') | list }}"
            away: "{{ strips | reject('in', served + ready) | list }}"
            served: "{{ served + ready }}"
            is_on_time: "{{ repeat.first and not is_late }}"
            # After a restart, a light that is on may be in this very sunrise.
            chosen: >-
              {% set lit = expand(ready) | selectattr('state', 'eq', 'on')
                | selectattr('attributes.brightness', 'gt', 0 if is_late else 51) %}
              {{ ready | reject('in', lit | map(attribute='entity_id') | list) | list }}
        # With no strip in the target, the action says what is wrong.
        - if: "{{ chosen | count > 0 or not strips }}"
          then:
            - action: ws281x.sunrise
              target: >-
                {{ dict(lights | items | selectattr(0, 'eq', 'exclude'), entity_id=chosen)
                  if strips else lights }}
              data:
                duration: >-
                  {{ duration if is_on_time else [ends - now().timestamp(), 1] | max | round }}
                brightness: !input brightness
                color_temp_kelvin: !input kelvin
        - wait_template: "{{ not away or away | select('has_value') | list | count > 0 }}"
          timeout: "{{ [ends - now().timestamp(), 0] | max | round(3) }}"
      until: "{{ not away or not wait.completed }}"
