blueprint:
  name: WS281x holiday lights
  description: >-
    Turns strips on at dusk, as the sun sets, and off at a set time. They show the look
    that one of the day's calendar events names, or else the usual one. If a
    strip or Home Assistant is away at either time, it catches up. It needs the Sun
    integration.
  domain: automation
  homeassistant:
    min_version: 2026.10.0
  input:
    lights:
      name: Strips
      selector:
        entity:
          multiple: true
          filter:
            integration: ws281x
            domain: light
    calendar:
      name: Calendar
      description: An event named Christmas, or Christmas Day, shows the look named Christmas.
      selector:
        entity:
          filter:
            domain: calendar
    default_look:
      name: Usual look
      description: A look, playlist or effect for all other days.
      selector:
        text:
    off_time:
      name: Off at
      description: A time before noon belongs to the evening before.
      default: "23:00:00"
      selector:
        time:

mode: restart
variables:
  given: !input lights
  lights: "{{ ([given] | flatten | join(',') | lower).replace(',', ' ').split() }}"
  calendar: !input calendar
  default_look: !input default_look
  off_time: !input off_time
  cause: "{{ trigger.id | default('by hand') }}"
  # A night runs from noon to noon.
  evening: "{{ (today_at('12:00') - timedelta(days=1 if now().hour < 12 else 0)).timestamp() }}"
  ends: >-
    {% set day = evening | as_datetime | as_local %}
    {% set time = today_at(off_time).time() %}
    {{ (day.replace(hour=time.hour, minute=time.minute, second=time.second)
      + timedelta(days=1 if time <= day.time() else 0)).timestamp() }}
  is_due: >-
    {{ cause != 'end' and now().timestamp() < ends
      and (is_state('sun.sun', 'below_horizon') or now().hour < 12) }}
  # The last sunset was a day before the next, give or take a few minutes.
  began: >-
    {% if is_due %}
      {{ as_timestamp(state_attr('sun.sun', 'next_setting'), evening + 86400) - 86400 - 300 }}
    {% else %}
      {{ (today_at(off_time) - timedelta(days=1 if today_at(off_time) > now() else 0)).timestamp() }}
    {% endif %}
  # What somebody has done since the last switching stays, and so does all as it is saved by day.
  is_done: >-
    {{ cause in ['restart', 'edit'] and as_timestamp(this.attributes.last_triggered,
      began if cause == 'edit' and not is_due else 0) >= began }}
  waiting: "{{ lights | reject('has_value') | list if is_done else lights }}"
triggers:
  - trigger: state
    entity_id: sun.sun
    from: above_horizon
    to: below_horizon
    id: dusk
  - trigger: time
    at: !input off_time
    id: end
  - trigger: homeassistant
    event: start
    id: restart
  - trigger: event
    event_type: automation_reloaded
    id: edit
conditions:
  - "{{ waiting | count > 0 and (is_due or cause != 'dusk') }}"
actions:
  - variables:
      agenda: {}
  - if: "{{ is_due }}"
    then:
      # An online calendar may be slower to start than Home Assistant.
      - wait_template: "{{ has_value(calendar) }}"
        timeout: 120
      - if: "{{ has_value(calendar) }}"
        then:
          - action: calendar.get_events
            continue_on_error: true
            target:
              entity_id: !input calendar
            data:
              start_date_time: "{{ evening | timestamp_custom('%Y-%m-%d 00:00:01') }}"
              end_date_time: "{{ evening | timestamp_custom('%Y-%m-%d 23:59:59') }}"
            response_variable: agenda
  - repeat:
      while: "{{ waiting | count > 0 }}"
      sequence:
        - wait_template: "{{ waiting | select('has_value') | list | count > 0 }}"
        - variables:
            ready: "{{ waiting | select('has_value') | list }}"
            waiting: "{{ waiting | reject('in', ready) | list }}"
        - if: "{{ not is_due }}"
          then:
            - action: light.turn_off
              continue_on_error: true
              target:
                entity_id: "{{ ready }}"
          else:
            - variables:
                # Each light's look, if an event names one: the longest, of the first event.
                # Built-in effects begin with Aurora. "Fire drill" must not start one.
                chosen: >-
                  {% set found = namespace(pairs=[]) %}
                  {% set between = '[\\W_]+' %}
                  {% for light in ready %}
                    {% set listed = state_attr(light, 'effect_list') or ['Aurora'] %}
                    {% set own = namespace(look=none, length=0) %}
                    {% for event in agenda.get(calendar, {}).get('events', []) if own.look is none %}
                      {% set title = event.summary | lower | regex_replace("['’]") | regex_replace(between, ' ') %}
                      {% for look in listed[:listed.index('Aurora')] if look != 'off' %}
                        {% set name = look | lower | regex_replace("['’]") | regex_replace(between, ' ') | trim %}
                        {% if name | length > own.length and (' ' ~ name ~ ' ' in ' ' ~ title ~ ' '
                          or name | replace(' ', '') == title | replace(' ', '')) %}
                          {% set own.look, own.length = look, name | length %}
                        {% endif %}
                      {% endfor %}
                    {% endfor %}
                    {% set found.pairs = found.pairs + [[own.look or '', light]] %}
                  {% endfor %}
                  {{ found.pairs }}
            # One call for each look, as for a room, so that a strip stands for its
            # segments. The usual look comes first, and an event's goes over it.
            - repeat:
                for_each: "{{ chosen | map('first') | unique | sort | list }}"
                sequence:
                  - action: light.turn_on
                    continue_on_error: true
                    target:
                      entity_id: "{{ chosen | selectattr(0, 'eq', repeat.item) | map('last') | list }}"
                    data:
                      effect: "{{ repeat.item or default_look }}"
            # A look that is misspelt or deleted must not leave the house dark.
            - if: "{{ ready | select('is_state', 'on') | list | count == 0 }}"
              then:
                - action: light.turn_on
                  continue_on_error: true
                  target:
                    entity_id: "{{ ready }}"
