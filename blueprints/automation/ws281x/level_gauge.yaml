blueprint:
  name: WS281x level gauge
  description: >-
    Shows a level as a bar on an LED strip or segment while something is on, such as
    a charger or a presence sensor, and turns the light off afterwards.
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
triggers:
  - trigger: state
    entity_id: !input active
    to: "on"
    id: show
  - trigger: state
    entity_id: !input active
    to: "off"
actions:
  - if:
      - condition: trigger
        id: show
    then:
      - action: ws281x.show_gauge
        target: !input lights
        data:
          source: !input source
          min: !input minimum
          max: !input maximum
          palette: !input palette
    else:
      - action: light.turn_off
        target: !input lights
