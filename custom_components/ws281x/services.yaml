set_effect:
  target: &lights
    entity:
      integration: ws281x
      domain: light
  fields:
    effect:
      example: Comet
      selector: &effect
        select:
          custom_value: true
          mode: dropdown
          options:
            - "off"
            - Aurora
            - Blink
            - Bouncing Balls
            - Breathe
            - Candle
            - Candy Cane
            - Color Loop
            - Comet
            - Confetti
            - Fairy Lights
            - Fire
            - Fireworks
            - Gradient
            - Heartbeat
            - Lava
            - Lightning
            - Meteor Shower
            - Ocean
            - Palette Flow
            - Plasma
            - Police
            - Rain
            - Rainbow
            - Ripple
            - Running Lights
            - Scanner
            - Sparkle
            - Theater Chase
            - Twinkle
            - Wipe
    rgb_color: &color
      example: "[255, 128, 0]"
      selector:
        color_rgb:
    brightness:
      selector:
        number:
          min: 0
          max: 255
    palette: &palette
      example: ocean
      selector:
        select:
          translation_key: palette
          mode: dropdown
          options:
            - default
            - rainbow
            - aurora
            - autumn
            - candle
            - candy_cane
            - christmas
            - festive
            - fire
            - forest
            - halloween
            - ice
            - lava
            - neon
            - ocean
            - party
            - pastel
            - police
            - sakura
            - storm
            - sunset
            - traffic_light
            - tropical
    speed: &setting
      selector:
        number:
          min: 0
          max: 100
    intensity: *setting
    transition: &transition
      selector:
        number:
          min: 0
          max: 6553
          step: 0.1
          mode: box
          unit_of_measurement: s

save_look: &look
  target: *lights
  fields:
    name:
      required: true
      example: Movie night
      selector:
        text:

delete_look: *look

set_pixels:
  target: *lights
  fields:
    colors:
      required: true
      example: '[red, "#ff8000", [0, 0, 255]]'
      selector:
        object:
    start: &start
      default: 0
      selector:
        number:
          min: 0
          max: 16383
          mode: box
    transition: *transition

show_gauge:
  target: *lights
  fields:
    source:
      example: sensor.battery
      selector:
        entity:
    attribute:
      example: current_position
      selector:
        text:
    value:
      selector: &amount
        number:
          step: any
          mode: box
    min:
      default: 0
      selector: *amount
    max:
      default: 100
      selector: *amount
    palette: *palette

notify:
  target: *lights
  fields:
    effect:
      default: Blink
      selector: *effect
    rgb_color: *color
    brightness:
      default: 255
      selector: &brightness
        number:
          min: 1
          max: 255
    duration:
      default: 10
      selector:
        number:
          min: 0
          max: 86400
          step: 0.1
          mode: box
          unit_of_measurement: s
    id: &id
      example: doorbell
      selector:
        text:
    priority:
      default: 0
      selector:
        number:
          min: 0
          max: 1000
          mode: box
    start: *start
    count:
      selector:
        number:
          min: 1
          max: 16384
          mode: box

dismiss:
  target: *lights
  fields:
    id: *id

sunrise:
  target: *lights
  fields:
    duration: &duration
      default:
        hours: 0
        minutes: 30
        seconds: 0
      selector:
        duration:
    brightness:
      default: 255
      selector: *brightness
    color_temp_kelvin:
      default: 4000
      selector: &kelvin
        color_temp:
          unit: kelvin
          min: 1500
          max: 9000

sunset:
  target: *lights
  fields:
    duration: *duration
    brightness:
      selector: *brightness
    color_temp_kelvin:
      selector: *kelvin
