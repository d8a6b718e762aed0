blueprint:
  name: WS281x wake-up light
  description: Starts a sunrise on LED strips, from dark through red and amber to white.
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

triggers:
  - trigger: time
    at: !input start
conditions:
  - condition: time
    weekday: !input days
actions:
  - action: ws281x.sunrise
    target: !input lights
    data:
      duration: !input duration
      brightness: !input brightness
      color_temp_kelvin: !input kelvin
